// Zoom and pan for the flat view, and zoom and turn for a solid, behind one set of actions.
import { useMemo, useState } from "react";
import { clamp } from "../controls/notation.js";
import {
  fit,
  type Orbit,
  type Point,
  pan,
  rectOf,
  SHAPES,
  type Shape,
  type Size,
  stepFactor,
  turn,
  type View,
  zoomAbout,
} from "./layout.js";

/** What the user has changed. The rest follows the stage as it is resized. */
type Changes = { readonly key: string; readonly view?: View } & Partial<Record<Shape, Orbit>>;

const SOLID_STEP = Math.SQRT2;

/** Starts afresh whenever `key` changes. */
export function useNavigation(key: string, content: Size, stage: Size, shape: Shape | undefined, crisp: boolean) {
  const [changes, setChanges] = useState<Changes>({ key });
  if (changes.key !== key) setChanges({ key });

  const fitted = fit(content, stage, crisp);
  const view = changes.view ?? fitted;
  const orbit = shape && (changes[shape] ?? SHAPES[shape]);
  const { x, y, width, height } = rectOf(view, content, stage);
  const rect = useMemo(() => ({ x, y, width, height }), [x, y, width, height]);

  const change = (flat: (view: View) => View | undefined, turned: (orbit: Orbit) => Orbit | undefined) =>
    setChanges((old) =>
      shape ? { ...old, [shape]: turned(old[shape] ?? SHAPES[shape]) } : { ...old, view: flat(old.view ?? fitted) },
    );
  const zoomAt = (factor: number, at: Point = { x: stage.width / 2, y: stage.height / 2 }) =>
    change(
      (old) => zoomAbout(old, factor, { x: at.x - stage.width / 2, y: at.y - stage.height / 2 }, content),
      (old) => ({ ...old, zoom: clamp(old.zoom * factor, 0.25, 16) }),
    );

  return {
    rect,
    orbit,
    zoom: (orbit ?? view).zoom,
    zoomAt,
    step: (direction: 1 | -1) => zoomAt(shape ? SOLID_STEP ** direction : stepFactor(view.zoom, direction)),
    move: (by: Point) =>
      change(
        (old) => pan(old, by, content),
        (old) => turn(old, by, stage),
      ),
    fit: () => setChanges((old) => ({ ...old, [shape ?? "view"]: undefined })),
    actualSize: () => setChanges((old) => ({ ...old, view: { ...view, zoom: 1 } })),
  };
}
