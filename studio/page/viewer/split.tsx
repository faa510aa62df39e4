// The line between before and after.
import type { KeyboardEvent, PointerEvent } from "react";
import { clamp } from "../controls/notation.js";
import { Icon } from "./icons.js";
import { settings } from "./settings.js";

const STEPS: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 };
const moveTo = (share: number) => settings.set({ split: clamp(share, 0, 1) });

export function Split({ at }: { at: number }) {
  function drag({ currentTarget, pointerId, clientX }: PointerEvent) {
    const stage = currentTarget.closest(".viewer-stage")?.getBoundingClientRect();
    if (stage && currentTarget.hasPointerCapture(pointerId)) moveTo((clientX - stage.left) / stage.width);
  }
  function step(event: KeyboardEvent) {
    const by = STEPS[event.key];
    if (by === undefined) return;
    moveTo(at + by);
    event.preventDefault();
    event.stopPropagation();
  }
  return (
    <div className="viewer-split" style={{ left: `${100 * at}%` }}>
      <span>Before</span>
      <span>After</span>
      <div
        role="slider"
        tabIndex={0}
        aria-label="Line between before and after"
        aria-valuenow={Math.round(100 * at)}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onKeyDown={step}
      >
        <Icon name="sideways" />
      </div>
    </div>
  );
}
