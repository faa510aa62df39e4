import { useState } from "react";
import { type ControlProps, IconButton, TextBox } from "./basic.js";
import { Handle, placeIn, widestGap } from "./handle.js";
import { clamp, numberOf, pairsOf, round } from "./notation.js";

type Point = readonly [x: number, y: number];
const LEAST_GAP = 0.005;

/** The monotone cubic of Fritsch and Butland (1984), which the `curves` plugin follows, as an SVG path. */
function pathThrough(points: readonly Point[]): string {
  const segments = points.slice(1).map(([toX, toY], index) => {
    const [x, y] = points[index] as Point;
    return { x, y, toX, toY, width: toX - x, slope: (toY - y) / (toX - x) };
  });
  type Segment = (typeof segments)[number];
  const tangent = (own: Segment, beside: Segment | undefined, opposite: Segment | undefined) => {
    if (beside) {
      const [near, far] = [own.width + 2 * beside.width, 2 * own.width + beside.width];
      return own.slope * beside.slope <= 0 ? 0 : (near + far) / (near / own.slope + far / beside.slope);
    }
    if (!opposite || own.slope === 0) return own.slope;
    return own.slope * clamp(1 + ((1 - opposite.slope / own.slope) * own.width) / (own.width + opposite.width), 0, 3);
  };
  const pieces = segments.map((own, index) => {
    const [before, after, third] = [segments[index - 1], segments[index + 1], own.width / 3];
    const [start, end] = [tangent(own, before, after), tangent(own, after, before)];
    return `C${own.x + third} ${own.y + third * start} ${own.toX - third} ${own.toY - third * end} ${own.toX} ${own.toY}`;
  });
  return points[0] ? `M0 ${points[0][1]}H${points[0][0]}${pieces.join("")}H1` : "";
}

export function CurveControl({ label, value, onChange }: ControlProps<"curve">) {
  const points = pairsOf(value, ["x", "y"]).map(([x, y]): Point => [x, numberOf(y) || 0]);
  const [picked, pick] = useState(0);
  const current = Math.min(picked, points.length - 1);
  const textOf = (all: readonly Point[]) => all.map(([x, y]) => `${round(x, 4)}:${round(y, 4)}`).join();
  const write = (next: readonly Point[]) => onChange(textOf(next));
  const move = (index: number, x: number, y: number) => {
    const [before, after] = [points[index - 1]?.[0] ?? -1, points[index + 1]?.[0] ?? 2];
    write(points.with(index, [round(clamp(x, before + LEAST_GAP, after - LEAST_GAP)), round(y)]));
  };
  const remove = (index: number) => points.length > 2 && write(points.toSpliced(index, 1));
  const add = (x: number, y: number) => {
    if (points.some(([at]) => Math.abs(at - x) < LEAST_GAP)) return;
    const index = points.filter(([at]) => at < x).length;
    write(points.toSpliced(index, 0, [round(x), round(y)]));
    pick(index);
  };
  const addBetween = () => {
    const x = widestGap(points.map(([at]) => at));
    const [before, after] = [points.findLast(([at]) => at < x), points.find(([at]) => at > x)];
    add(x, ((before?.[1] ?? 0) + (after?.[1] ?? 1)) / 2);
  };
  return (
    <div className="stack">
      <div className="curve" onPointerDown={(event) => add(...placeIn(event.currentTarget, event))}>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <path className="grid" d="M.25 0V1M.5 0V1M.75 0V1M0 .25H1M0 .5H1M0 .75H1" />
          <path d={pathThrough(points)} />
        </svg>
        {points.map(([x, y], index) => (
          <Handle
            key={index}
            label={`${label} point ${index + 1}`}
            x={clamp(x)}
            y={clamp(y)}
            current={index === current}
            onPick={() => pick(index)}
            onMove={(toX, toY) => move(index, toX, toY)}
            onRemove={() => remove(index)}
          />
        ))}
      </div>
      <div className="row">
        <TextBox label={label} value={textOf(points)} onCommit={(text) => onChange(text || undefined)} />
        <IconButton icon="add" label="Add a point" onClick={addBetween} />
        <IconButton
          icon="remove"
          label="Remove the point"
          disabled={points.length <= 2}
          onClick={() => remove(current)}
        />
      </div>
    </div>
  );
}
