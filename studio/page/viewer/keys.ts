// The keys of the picture, while it has the focus.
import type { KeyboardEvent } from "react";
import { clamp } from "../controls/notation.js";
import { roundSize } from "./brush.js";
import { ARROWS, type Point, type Size } from "./layout.js";
import type { useNavigation } from "./navigation.js";
import type { Pen } from "./pen.js";
import { setBrush, setPainting, settings } from "./settings.js";

interface Subjects {
  readonly navigation: ReturnType<typeof useNavigation>;
  readonly stage: Size;
  readonly pen: Pen | undefined;
  readonly cursor: Point | undefined;
  setCursor(at: Point): void;
  toggleTiling(): void;
}

/** In CSS pixels. */
const [PAN_STEP, BRUSH_STEP] = [40, 12];
const SIZE_STEP = 1.25;

type Actions = Record<string, () => void>;

function brushActions({ stage, cursor, setCursor }: Subjects, pen: Pen, event: KeyboardEvent): Actions {
  const at = cursor ?? { x: stage.width / 2, y: stage.height / 2 };
  const isDown = pen.trail.length > 0;
  const resize = (factor: number) => setBrush({ size: roundSize(settings.get().brush.size * factor) });
  const toggle = () => {
    setCursor(at);
    if (event.repeat) return;
    if (isDown) pen.up();
    else pen.down({ ...at, pressure: 1 });
  };
  const step = (event.shiftKey ? 1 : BRUSH_STEP) * devicePixelRatio;
  const moves = Object.entries(ARROWS).map(([key, by]) => [
    key.toLowerCase(),
    () => {
      const to = { x: clamp(at.x + by.x * step, 0, stage.width), y: clamp(at.y + by.y * step, 0, stage.height) };
      setCursor(to);
      pen.move([{ ...to, pressure: 1 }]);
    },
  ]);
  return {
    ...Object.fromEntries(moves),
    " ": toggle,
    enter: toggle,
    escape: isDown ? pen.cancel : () => setPainting(false),
    "[": () => resize(1 / SIZE_STEP),
    "]": () => resize(SIZE_STEP),
  };
}

export function pressKey(event: KeyboardEvent, subjects: Subjects) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { navigation, pen } = subjects;
  const { shape, painting } = settings.get();
  const step = (shape ? PAN_STEP : -PAN_STEP) * devicePixelRatio;
  const pans = Object.entries(ARROWS).map(([key, { x, y }]) => [
    key.toLowerCase(),
    () => navigation.move({ x: x * step, y: y * step }),
  ]);
  const actions: Actions = {
    ...Object.fromEntries(pans),
    "+": () => navigation.step(1),
    "=": () => navigation.step(1),
    "-": () => navigation.step(-1),
    f: navigation.fit,
    "1": navigation.actualSize,
    t: subjects.toggleTiling,
    b: () => setPainting(!painting),
    ...(pen && event.target === event.currentTarget && brushActions(subjects, pen, event)),
  };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  action();
  event.preventDefault();
  event.stopPropagation();
}
