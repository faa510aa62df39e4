import type { CSSProperties, KeyboardEvent, PointerEvent } from "react";
import { clamp } from "./notation.js";

/** Where the pointer is in an element, from 0 to 1, with Y up. */
export function placeIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }) {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return [clamp((clientX - left) / width), clamp((bottom - clientY) / height)] as const;
}

interface HandleProps {
  readonly label: string;
  readonly x: number;
  readonly y: number;
  readonly current: boolean;
  readonly style?: CSSProperties;
  readonly onMove: (x: number, y: number) => void;
  readonly onPick: () => void;
  readonly onRemove: () => void;
}

const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-0.01, 0],
  ArrowRight: [0.01, 0],
  ArrowUp: [0, 0.01],
  ArrowDown: [0, -0.01],
};

/** A point that is moved within its parent by the pointer or the arrow keys. */
export function Handle({ label, x, y, current, style, onMove, onPick, onRemove }: HandleProps) {
  const onPointerMove = (event: PointerEvent) => {
    const { currentTarget: handle, pointerId } = event;
    if (handle.hasPointerCapture(pointerId) && handle.parentElement) onMove(...placeIn(handle.parentElement, event));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = ARROWS[event.key];
    if (step) onMove(clamp(x + step[0]), clamp(y + step[1]));
    else if (event.key === "Delete" || event.key === "Backspace") onRemove();
    else return;
    event.preventDefault();
  };
  return (
    <button
      type="button"
      className="handle nokey"
      aria-label={label}
      aria-current={current}
      style={{ ...style, left: `${100 * x}%`, top: `${100 * (1 - y)}%` }}
      onFocus={onPick}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
        onPick();
      }}
      {...{ onPointerMove, onKeyDown }}
    />
  );
}

/** The middle of the widest gap between rising positions. */
export function widestGap(positions: readonly number[]): number {
  const gaps = positions.slice(1).map((end, index) => [positions[index] ?? 0, end] as const);
  const [from, to] = gaps.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0] ?? [0, 1];
  return (from + to) / 2;
}
