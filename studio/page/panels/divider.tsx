import { useLayoutEffect, useState } from "react";
import { placeIn } from "../controls/handle.js";
import { clamp } from "../controls/notation.js";

const KEY_STEPS: Record<string, number> = { ArrowUp: 5, ArrowDown: -5 };
const [LEAST, MOST] = [20, 80];
let remembered = 46;

/** The graph's top edge, which sets its percentage of the height. */
export function Divider() {
  const [share, setShare] = useState(remembered);
  const resize = (percent: number) => setShare((remembered = clamp(Math.round(percent), LEAST, MOST)));
  useLayoutEffect(() => document.body.style.setProperty("--graph-share", `${share}%`), [share]);
  return (
    <hr
      className="divider"
      tabIndex={0}
      aria-label="Height of the graph"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={share}
      onKeyDown={({ key }) => resize(share + (KEY_STEPS[key] ?? 0))}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={(event) => {
        const column = event.currentTarget.closest(".workspace");
        if (column && event.currentTarget.hasPointerCapture(event.pointerId)) resize(100 * placeIn(column, event)[1]);
      }}
    />
  );
}
