import { type KeyboardEvent, useMemo, useRef, useState } from "react";
import { clamp } from "../controls/notation.js";
import { Group, LightControls, Playback, Tool } from "./controls.js";
import { useDeviceSize, useGestures } from "./gestures.js";
import { Icon } from "./icons.js";
import { type Point, type Rect, SHAPES, type Shape, type Size } from "./layout.js";
import { DEFAULT_LIGHT, describeLight, handleOf, nudgeLight, placeLight } from "./light.js";
import { useNavigation } from "./navigation.js";
import {
  channelNames,
  gridOf,
  hasAlpha,
  leadOf,
  type MaterialPictures,
  type Picture,
  type Pictures,
} from "./picture.js";
import { type Scene, windowOf } from "./scene.js";
import { Screen } from "./screen.js";
import { describeMap, Status } from "./status.js";
import "./viewer.css";

export type { MaterialPictures, Picture };

export interface ViewerProps {
  /** One map as it is, or a material under the light. Nothing while the first is computed. */
  readonly subject: { readonly map: Picture } | { readonly material: MaterialPictures } | undefined;
  /** Zoom and pan are reset when this changes. */
  readonly resetKey: string;
  /** Called after a new subject has been drawn. */
  readonly onDrawn?: () => void;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** In CSS pixels. */
const [PAN_STEP, CHECKER, HANDLE_MARGIN] = [40, 8, 18];
/** Beyond this zoom, pixels are what one is looking for in any map. */
const CRISP_ZOOM = 4;

/** The same object for as long as the pictures are the same, however often the subject is rebuilt. */
function usePictures(subject: ViewerProps["subject"]): Pictures {
  const given: Pictures = subject && "material" in subject ? subject.material : (subject ?? {});
  const { map, normal, color, occlusion, roughness, metallic } = given;
  return useMemo(
    () => ({ map, normal, color, occlusion, roughness, metallic }),
    [map, normal, color, occlusion, roughness, metallic],
  );
}

/** A reduced picture gives its full size only to within a rounding, so a known size that fits it is kept. */
function useFullSize(lead: Picture | undefined): Size {
  const [known, setKnown] = useState<Size>({ width: 1, height: 1 });
  if (!lead) return known;
  const slack = lead.scale < 1 ? Math.max(...gridOf(lead)) : 0;
  const fits = (side: "width" | "height") => Math.abs(known[side] * lead.scale - lead[side]) <= slack;
  const full = { width: Math.round(lead.width / lead.scale), height: Math.round(lead.height / lead.scale) };
  if ((fits("width") && fits("height")) || (full.width === known.width && full.height === known.height)) return known;
  setKnown(full);
  return full;
}

/** The place in the map that lies at a point of the stage. */
function placeAt(point: Point, { rect, repeat, cell }: Scene, lead: Picture): Point | undefined {
  const [x, y] = [(point.x - rect.x) / rect.width, (point.y - rect.y) / rect.height];
  if (x < 0 || x >= 1 || y < 0 || y >= 1) return undefined;
  const shown = windowOf(lead, cell);
  // A hair more, lest a pixel's very edge round into its neighbour.
  const within = (share: number) => ((share * repeat) % 1) + 1e-9;
  return { x: shown.x + within(x) * shown.width, y: shown.y + within(y) * shown.height };
}

/** The picture, with its own toolbar. It fills its parent. */
export function Viewer({ subject, resetKey, onDrawn }: ViewerProps) {
  const stageElement = useRef<HTMLDivElement>(null);
  const drawn = useRef<Pictures>(undefined);
  const [shape, setShape] = useState<Shape>();
  const [light, setLight] = useState(DEFAULT_LIGHT);
  const [repeat, setRepeat] = useState(1);
  const [chosenCrisp, setCrisp] = useState<boolean>();
  const [chosenChannel, setChannel] = useState<string>();
  const [chosenCell, setCell] = useState<number>();
  const [cursor, setCursor] = useState<Point>();

  const stage = useDeviceSize(stageElement);
  const pictures = usePictures(subject);
  const lead = leadOf(pictures);
  const full = useFullSize(lead);
  const lit = lead !== undefined && !pictures.map;
  const names = pictures.map && pictures.map.channels > 1 ? channelNames(pictures.map) : [];
  const channel = chosenChannel && names.includes(chosenChannel) ? names.indexOf(chosenChannel) : undefined;
  const [columns, rows] = lead ? gridOf(lead) : [1, 1];
  const cells = columns * rows;
  const cell = cells > 1 && chosenCell !== undefined ? chosenCell % cells : undefined;
  const isSprite = cells > 1 || hasAlpha(lead) || hasAlpha(pictures.color);

  const [across, down] = cell === undefined ? [1, 1] : [columns, rows];
  const content = { width: (full.width / across) * repeat, height: (full.height / down) * repeat };
  const navigation = useNavigation(`${resetKey} ${repeat} ${across} ${down}`, content, stage, shape, isSprite);
  const { rect, solid, zoom } = navigation;
  const crisp = chosenCrisp ?? (isSprite || (!shape && zoom >= CRISP_ZOOM));
  const ratio = devicePixelRatio;
  const scene = useMemo<Scene>(
    () => ({ pictures, light, channel, cell, repeat, crisp, stage, rect, solid, checker: Math.round(CHECKER * ratio) }),
    [pictures, light, channel, cell, repeat, crisp, stage, rect, solid, ratio],
  );

  const side = Math.min(stage.width, stage.height);
  const dome = { x: stage.width / 2, y: stage.height / 2, radius: Math.max(1, side / 2 - HANDLE_MARGIN * ratio) };
  const lightFrame: Rect = shape
    ? { x: dome.x - side / 2, y: dome.y - side / 2, width: side, height: side }
    : { ...rect, width: rect.width / repeat, height: rect.height / repeat };
  const handle = handleOf(light, dome, lightFrame);
  const onStage = (at: number, length: number) => clamp(at / ratio, HANDLE_MARGIN, length / ratio - HANDLE_MARGIN);

  useGestures(stageElement, {
    dragsLight: lit && !shape,
    moveLight: (to) => setLight((old) => placeLight(old, to, dome, lightFrame)),
    move: navigation.move,
    zoom: navigation.zoomAt,
    hover: setCursor,
  });

  const toggleTiling = () => setRepeat(repeat === 1 ? 2 : 1);
  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const times = (step: number) => ({ x: (arrow?.x ?? 0) * step, y: (arrow?.y ?? 0) * step });
    const actions: Record<string, () => void> = {
      "+": () => navigation.step(1),
      "=": () => navigation.step(1),
      "-": () => navigation.step(-1),
      f: navigation.fit,
      "1": navigation.actualSize,
      t: toggleTiling,
    };
    const action = actions[event.key.toLowerCase()];
    if (arrow && event.target !== event.currentTarget) setLight(nudgeLight(light, times(event.shiftKey ? 1 : 5)));
    else if (arrow) navigation.move(times((shape ? PAN_STEP : -PAN_STEP) * ratio));
    else if (action) action();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function onDraw() {
    if (drawn.current === pictures) return;
    drawn.current = pictures;
    if (lead) onDrawn?.();
  }

  const facts = [
    lead && `${full.width} × ${full.height}`,
    cell !== undefined && `Cell ${cell + 1} of ${cells}`,
    pictures.map && describeMap(pictures.map),
    lit && `Light: ${describeLight(light)}`,
    lead && (shape ? "Drag to turn" : lit && "Drag to move the light, Shift-drag to pan"),
  ].filter((fact) => typeof fact === "string");

  return (
    <div className="viewer">
      <div className="viewer-bar">
        <Group label="View">
          <Tool label="Flat view" icon="flat" pressed={!shape} onClick={() => setShape(undefined)} />
          {(Object.keys(SHAPES) as Shape[]).map((name) => (
            <Tool key={name} label={`3D ${name}`} icon={name} pressed={shape === name} onClick={() => setShape(name)} />
          ))}
        </Group>
        <Group label="Display">
          <Tool label="Tile 2 × 2" shortcut="T" icon="tiles" pressed={repeat > 1} onClick={toggleTiling} />
          <Tool label="Crisp pixels" icon="pixels" pressed={crisp} onClick={() => setCrisp(!crisp)} />
        </Group>
        {lit && <LightControls light={light} hasRoughness={Boolean(pictures.roughness)} onChange={setLight} />}
        {names.length > 0 && (
          <Group label="Channels">
            <Tool label="All channels" pressed={channel === undefined} onClick={() => setChannel(undefined)}>
              All
            </Tool>
            {names.map((name, index) => (
              <Tool key={name} label={`${name} channel`} pressed={channel === index} onClick={() => setChannel(name)}>
                {name}
              </Tool>
            ))}
          </Group>
        )}
        {cells > 1 && <Playback count={cells} cell={cell} onChange={setCell} />}
        <Group label="Zoom">
          <Tool label="Zoom out" shortcut="-" icon="minus" onClick={() => navigation.step(-1)} />
          <span className="viewer-zoom">{lead ? `${Math.round(zoom * 100)}%` : ""}</span>
          <Tool label="Zoom in" shortcut="+" icon="plus" onClick={() => navigation.step(1)} />
          <Tool label="Fit" shortcut="F" icon="fit" onClick={navigation.fit} />
          <Tool label="Actual size, 1:1" shortcut="1" disabled={Boolean(shape)} onClick={navigation.actualSize}>
            1:1
          </Tool>
        </Group>
      </div>
      <div
        ref={stageElement}
        className="viewer-stage"
        role="application"
        aria-label="Picture. Arrow keys move it, plus and minus zoom, F fits."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that its label names.
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <Screen scene={scene} onDraw={onDraw} />
        {lit && light.type === "directional" && (
          <svg className="viewer-dome" viewBox={`0 0 ${stage.width} ${stage.height}`} aria-hidden="true">
            <circle cx={dome.x} cy={dome.y} r={dome.radius} />
            <circle cx={dome.x} cy={dome.y} r={2 * ratio} />
            <line x1={dome.x} y1={dome.y} x2={handle.x} y2={handle.y} />
          </svg>
        )}
        {lit && (
          <button
            type="button"
            className="viewer-light"
            aria-label={`Light at ${describeLight(light)}. Arrow keys move it.`}
            title="Drag the light, or use the arrow keys"
            style={{ translate: `${onStage(handle.x, stage.width)}px ${onStage(handle.y, stage.height)}px` }}
          >
            <Icon name={light.type === "point" ? "bulb" : "sun"} />
          </button>
        )}
      </div>
      <Status
        pictures={pictures}
        full={full}
        facts={facts}
        place={lead && cursor && !shape ? placeAt(cursor, scene, lead) : undefined}
      />
    </div>
  );
}
