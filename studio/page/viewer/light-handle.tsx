// The light's handle on the stage, and the dome that a directional light moves over.
import type { KeyboardEvent } from "react";
import { clamp } from "../controls/notation.js";
import { Icon } from "./icons.js";
import { ARROWS, type Rect } from "./layout.js";
import { type Dome, describeLight, handleOf, type Light, nudgeLight } from "./light.js";
import type { Scene } from "./scene.js";

/** In CSS pixels. */
const MARGIN = 22;

/** What a directional light's place is measured against, and what a point light's is. */
export function framesOf({ stage, rect, repeat, solid }: Scene): [Dome, Rect] {
  const side = Math.min(stage.width, stage.height);
  const dome = { x: stage.width / 2, y: stage.height / 2, radius: Math.max(1, side / 2 - MARGIN * devicePixelRatio) };
  if (solid) return [dome, { x: dome.x - side / 2, y: dome.y - side / 2, width: side, height: side }];
  return [dome, { ...rect, width: rect.width / repeat, height: rect.height / repeat }];
}

export function LightHandle({ scene, onChange }: { scene: Scene; onChange: (light: Light) => void }) {
  const { light, stage } = scene;
  const ratio = devicePixelRatio;
  const [dome, frame] = framesOf(scene);
  const handle = handleOf(light, dome, frame);
  const onStage = (at: number, length: number) => clamp(at / ratio, MARGIN, length / ratio - MARGIN);

  function onKeyDown(event: KeyboardEvent) {
    const [arrow, step] = [ARROWS[event.key], event.shiftKey ? 1 : 5];
    if (!arrow || event.ctrlKey || event.metaKey || event.altKey) return;
    onChange(nudgeLight(light, { x: arrow.x * step, y: arrow.y * step }));
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <>
      {light.type === "directional" && (
        <svg className="viewer-dome" viewBox={`0 0 ${stage.width} ${stage.height}`} aria-hidden="true">
          <circle cx={dome.x} cy={dome.y} r={dome.radius} />
          <circle cx={dome.x} cy={dome.y} r={2 * ratio} />
          <line x1={dome.x} y1={dome.y} x2={handle.x} y2={handle.y} />
        </svg>
      )}
      <button
        type="button"
        className="viewer-light"
        aria-label={`Light at ${describeLight(light)}. Arrow keys move it.`}
        title="Drag the light, or use the arrow keys"
        style={{ translate: `${onStage(handle.x, stage.width)}px ${onStage(handle.y, stage.height)}px` }}
        onKeyDown={onKeyDown}
      >
        <Icon name={light.type === "point" ? "bulb" : "sun"} />
      </button>
    </>
  );
}
