import { type ReactNode, useMemo, useRef, useState } from "react";
import { type Painter, suited } from "./brush.js";
import { BrushBar } from "./brush-bar.js";
import { Group, LightControls, Tool } from "./controls.js";
import { useDeviceSize, useGestures } from "./gestures.js";
import { pressKey } from "./keys.js";
import type { Point, Size } from "./layout.js";
import { DEFAULT_LIGHT, describeLight, placeLight } from "./light.js";
import { framesOf, LightHandle } from "./light-handle.js";
import { useNavigation } from "./navigation.js";
import { PenMarks, usePen } from "./pen.js";
import {
  channelNames,
  gridOf,
  hasAlpha,
  leadOf,
  type MaterialPictures,
  type Picture,
  type Pictures,
} from "./picture.js";
import { Playback } from "./playback.js";
import { type Scene, type Staging, windowOf } from "./scene.js";
import { mipmapSize, mostMipmap, SceneControls } from "./scene-controls.js";
import { Screen } from "./screen.js";
import { setPainting, useSettings } from "./settings.js";
import { Split } from "./split.js";
import { describeMap, Status } from "./status.js";
import { Channels, Shapes, Zoom } from "./tools.js";
import "./viewer.css";

export type { MaterialPictures, Picture };

export interface ViewerProps {
  /** One map as it is, or a material under the light. Empty while the first is computed. */
  readonly pictures: Pictures;
  /** What to show left of the split. */
  readonly before?: Pictures | undefined;
  /** Whether there is a height to ask for, to displace a solid. */
  readonly hasHeight?: boolean;
  /** The user's mesh and panorama, once they are loaded. */
  readonly corners?: Float32Array | undefined;
  readonly panorama?: { readonly name: string; readonly picture: Picture | undefined } | undefined;
  /** Asked when the mesh is chosen as the shape. Without it, that shape is not offered. */
  readonly onMesh?: () => void;
  readonly painter?: Painter | undefined;
  /** More for the toolbar, and for the scene's panel. */
  readonly tools?: ReactNode;
  readonly sceneTools?: ReactNode;
  /** Zoom and pan are reset when this changes. */
  readonly resetKey: string;
  /** Called after new pictures have been drawn. */
  readonly onDrawn?: () => void;
}

/** In CSS pixels. */
const CHECKER = 8;
/** Beyond this zoom, pixels are what one is looking for in any map. */
const CRISP_ZOOM = 4;

const LABELS = {
  viewing: "Picture. Arrow keys move it, plus and minus zoom, F fits, B takes the brush.",
  painting: "Picture. Arrow keys move the brush, Space puts it down and lifts it, Escape puts it away.",
};

/** The same object for as long as the pictures are the same, however often it is rebuilt. */
function usePictures({ map, normal, color, occlusion, roughness, metallic, emission, height }: Pictures): Pictures {
  return useMemo(
    () => ({ map, normal, color, occlusion, roughness, metallic, emission, height }),
    [map, normal, color, occlusion, roughness, metallic, emission, height],
  );
}

function useStaging(orbit: Staging["orbit"] | undefined, { corners, panorama, hasHeight }: ViewerProps) {
  const {
    shape,
    environment,
    environmentBrightness: brightness,
    environmentTurn: turn,
    ...more
  } = useSettings((state) => state);
  const source = environment === "own" ? panorama?.picture : environment === "none" ? undefined : environment;
  const displacement = hasHeight ? more.displacement : 0;
  return useMemo(
    (): Staging | undefined =>
      shape && orbit && { shape, orbit, corners, displacement, surroundings: source && { source, brightness, turn } },
    [shape, orbit, corners, displacement, source, brightness, turn],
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
export function Viewer(props: ViewerProps) {
  const { resetKey, onDrawn, hasHeight = false } = props;
  const { shape, split, painting, ...chosen } = useSettings((state) => state);
  const stageElement = useRef<HTMLDivElement>(null);
  const drawn = useRef<Pictures>(undefined);
  const [light, setLight] = useState(DEFAULT_LIGHT);
  const [repeat, setRepeat] = useState(1);
  const [chosenCrisp, setCrisp] = useState<boolean>();
  const [chosenChannel, setChannel] = useState<string>();
  const [chosenCell, setCell] = useState<number>();
  const [cursor, setCursor] = useState<Point>();

  const stage = useDeviceSize(stageElement);
  const pictures = usePictures(props.pictures);
  const earlier = usePictures(props.before ?? {});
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
  const { rect, zoom } = navigation;
  const solid = useStaging(navigation.orbit, props);
  const mipmap = Math.min(chosen.mipmap, mostMipmap(full));
  const crisp = chosenCrisp ?? (isSprite || (!shape && zoom >= CRISP_ZOOM));
  const checker = Math.round(CHECKER * devicePixelRatio);
  const reflects = chosen.environment !== "none";
  const scene = useMemo<Scene>(() => {
    const before = split === undefined ? undefined : { pictures: earlier, split };
    return { pictures, before, light, channel, cell, repeat, crisp, mipmap, reflects, stage, rect, solid, checker };
  }, [pictures, earlier, split, light, channel, cell, repeat, crisp, mipmap, reflects, stage, rect, solid, checker]);

  const painter = painting ? props.painter : undefined;
  const brush = painter ? suited(chosen.brush, painter) : chosen.brush;
  const pen = usePen(painter, brush, scene, full);
  useGestures(stageElement, {
    dragsLight: lit && !shape,
    pen,
    moveLight: (to) => setLight((old) => placeLight(old, to, ...framesOf(scene))),
    move: navigation.move,
    zoom: navigation.zoomAt,
    hover: setCursor,
  });
  const toggleTiling = () => setRepeat(repeat === 1 ? 2 : 1);

  function onDraw() {
    if (drawn.current === pictures) return;
    drawn.current = pictures;
    if (lead) onDrawn?.();
  }

  const dragging = pen ? "paint" : lit && "move the light";
  const facts = [
    lead && `${full.width} × ${full.height}`,
    mipmap > 0 && `Mipmap ${mipmap}: ${mipmapSize(full, mipmap)}`,
    cell !== undefined && `Cell ${cell + 1} of ${cells}`,
    pictures.map && describeMap(pictures.map),
    lit && `Light: ${describeLight(light)}`,
    lead && (shape ? "Drag to turn" : dragging && `Drag to ${dragging}, Shift-drag to pan`),
  ].filter((fact) => typeof fact === "string");

  return (
    <div className="viewer">
      <div className="viewer-bars">
        <div className="viewer-bar">
          {props.painter && (
            <Group label="Edit">
              <Tool label="Paint" shortcut="B" icon="brush" pressed={painting} onClick={() => setPainting(!painting)}>
                <span>Paint</span>
              </Tool>
              {props.tools}
            </Group>
          )}
          <Shapes onMesh={props.onMesh}>
            <SceneControls
              {...{ full, lit, hasHeight }}
              hasMetal={Boolean(pictures.metallic)}
              own={props.panorama?.name}
            >
              {props.sceneTools}
            </SceneControls>
          </Shapes>
          {lit && (
            <LightControls
              light={light}
              hasRoughness={Boolean(pictures.roughness)}
              hasEnvironment={Boolean(solid?.surroundings)}
              onChange={setLight}
            />
          )}
          {names.length > 0 && <Channels {...{ names, channel }} onChange={setChannel} />}
          {cells > 1 && <Playback count={cells} cell={cell} onChange={setCell} />}
          <Group label="Display">
            <Tool label="Tile 2 × 2" shortcut="T" icon="tiles" pressed={repeat > 1} onClick={toggleTiling} />
            <Tool label="Crisp pixels" icon="pixels" pressed={crisp} onClick={() => setCrisp(!crisp)} />
          </Group>
          <Zoom navigation={navigation} known={lead !== undefined} />
        </div>
        {painter && <BrushBar {...{ brush, painter }} width={stage.width / devicePixelRatio} />}
      </div>
      <div
        ref={stageElement}
        className="viewer-stage"
        role="application"
        aria-label={pen ? LABELS.painting : LABELS.viewing}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that its label names.
        tabIndex={0}
        onKeyDown={(event) => pressKey(event, { navigation, stage, pen, cursor, setCursor, toggleTiling })}
        onBlur={({ target, currentTarget }) => target === currentTarget && pen?.up()}
      >
        <Screen scene={scene} onDraw={onDraw} />
        {pen && <PenMarks pen={pen} at={cursor} hardness={brush.hardness} />}
        {split !== undefined && <Split at={split} />}
        {lit && <LightHandle scene={scene} onChange={setLight} />}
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
