// From places on the stage to strokes on the map, and the marks that show where the brush is.
import { useRef, useState } from "react";
import { type Brush, type OpenStroke, type Painter, type Sample, simplify, writeStroke } from "./brush.js";
import type { Point, Size } from "./layout.js";
import { leadOf } from "./picture.js";
import { type Scene, windowOf } from "./scene.js";

export interface Pen {
  /** In device pixels of the stage, as are the samples. */
  readonly radius: number;
  /** The path of the stroke that is under way. Empty while the pen is up. */
  readonly trail: readonly Point[];
  down(at: Sample, erasing?: boolean): void;
  move(through: readonly Sample[]): void;
  up(): void;
  cancel(): void;
}

/** In CSS pixels: a mouse's path is this rough anyway. */
const TOLERANCE = 0.6;

/** Nothing, unless there is something to paint on. `full` is the map's size when it is not reduced. */
export function usePen(painter: Painter | undefined, brush: Brush, scene: Scene, full: Size): Pen | undefined {
  const stroke = useRef<{ open: OpenStroke; add(more: readonly Sample[]): void }>(undefined);
  const [trail, setTrail] = useState<readonly Point[]>([]);
  const up = () => {
    stroke.current = undefined;
    setTrail([]);
  };
  const lead = leadOf(scene.pictures);
  if (!painter || !lead) {
    if (trail.length > 0) up();
    return undefined;
  }
  const { rect, repeat } = scene;
  const shown = windowOf(lead, scene.cell);
  const [width, height] = [rect.width / repeat, rect.height / repeat];
  const radius = ((brush.size / 200) * width) / shown.width;

  function down(first: Sample, erasing = false) {
    const used: Brush = erasing ? { ...brush, name: "erase" } : brush;
    const open = painter?.begin(used);
    if (!open) return;
    // A stroke is measured from the copy that it starts on, and runs on past that one's edges.
    const copyAt = (offset: number, side: number) => Math.min(repeat - 1, Math.max(0, Math.floor(offset / side)));
    const [column, row] = [copyAt(first.x - rect.x, width), copyAt(first.y - rect.y, height)];
    const onMap = ({ x, y, pressure }: Sample) => ({
      x: shown.x + ((x - rect.x) / width - column) * shown.width,
      y: shown.y + ((y - rect.y) / height - row) * shown.height,
      pressure,
    });
    const samples: Sample[] = [];
    const add = (more: readonly Sample[]) => {
      samples.push(...more);
      const kept = simplify(samples, radius, TOLERANCE * devicePixelRatio);
      setTrail(kept);
      open.write(writeStroke(used, kept.map(onMap), full));
    };
    stroke.current = { open, add };
    add([first]);
  }

  function cancel() {
    stroke.current?.open.cancel();
    up();
  }

  return { radius, trail, down, move: (through) => stroke.current?.add(through), up, cancel };
}

interface MarksProps {
  readonly pen: Pen;
  readonly at: Point | undefined;
  readonly hardness: number;
}

/** The trail follows the hand at once, however long the picture takes. */
export function PenMarks({ pen: { radius, trail }, at, hardness }: MarksProps) {
  const ratio = devicePixelRatio;
  const side = (2 * radius) / ratio;
  return (
    <>
      {trail.length > 1 && (
        <svg className="viewer-trail" aria-hidden="true">
          <polyline points={trail.map(({ x, y }) => `${x / ratio},${y / ratio}`).join(" ")} />
        </svg>
      )}
      {at && (
        <span
          className="viewer-cursor"
          data-down={trail.length > 0 || undefined}
          style={{ width: side, height: side, translate: `${(at.x - radius) / ratio}px ${(at.y - radius) / ratio}px` }}
        >
          <span style={{ width: side * hardness, height: side * hardness }} />
        </span>
      )}
    </>
  );
}
