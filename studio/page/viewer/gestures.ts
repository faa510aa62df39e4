// Mouse, pen and touch on the stage, reported in its device pixels.
import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useState } from "react";
import type { Point, Size } from "./layout.js";
import type { Pen } from "./pen.js";

export interface Gestures {
  /** Whether a plain drag anywhere moves the light, and not only one that starts on its handle. */
  readonly dragsLight: boolean;
  /** While there is one, a plain drag paints. */
  readonly pen: Pen | undefined;
  moveLight(to: Point): void;
  move(by: Point): void;
  zoom(factor: number, about: Point): void;
  hover(at: Point | undefined): void;
}

const WHEEL_PIXELS_TO_DOUBLE = 300;
/** A touchpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const PINCH_PIXELS_TO_DOUBLE = 70;
const PIXELS_PER_LINE = 33;

/** A second finger within this time was meant for a pinch all along, so the first one's mark is taken back. */
const PINCH_MILLISECONDS = 400;
const ERASER_BUTTON = 5;

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

export function useGestures(stage: RefObject<HTMLElement | null>, gestures: Gestures) {
  const current = useEffectEvent(() => gestures);
  useEffect(() => {
    const element = stage.current;
    if (!element) return;
    const life = new AbortController();
    const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void) =>
      element.addEventListener(type, listener, { signal: life.signal, passive: false });
    const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
      const { left, top } = element.getBoundingClientRect();
      return { x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio };
    };
    // A mouse and a finger report a pressure too, which means nothing.
    const sampleOf = (event: PointerEvent) => ({
      ...pointOf(event),
      pressure: event.pointerType === "pen" ? event.pressure : 1,
    });
    const pointers = new Map<number, Point>();
    let lighting = false;
    let stroke: PointerEvent | undefined;
    const endStroke = (keep: boolean) => {
      if (stroke) current().pen?.[keep ? "up" : "cancel"]();
      stroke = undefined;
    };

    on("pointerdown", (event) => {
      const target = event.target as Element;
      // The hand that holds a pen rests on the screen, and may land before it.
      if (target.closest(".viewer-split") || stroke?.pointerType === "pen") return;
      if (event.pointerType === "pen") pointers.clear();
      endStroke(event.pointerType !== "pen" && event.timeStamp - (stroke?.timeStamp ?? 0) > PINCH_MILLISECONDS);
      const { pen, dragsLight } = current();
      const onHandle = target.closest(".viewer-light") !== null;
      pointers.set(event.pointerId, pointOf(event));
      element.setPointerCapture(event.pointerId);
      const erasing = event.button === ERASER_BUTTON;
      const isPlain = pointers.size === 1 && (event.button === 0 || erasing) && !event.shiftKey;
      lighting = isPlain && (onHandle || (dragsLight && !pen));
      if (isPlain && pen && !onHandle) stroke = event;
      element.dataset.drag = stroke ? "paint" : lighting ? "light" : "view";
      current().hover(pointOf(event));
      if (stroke) pen?.down(sampleOf(event), erasing);
      // A finger may be the first of two, so it leaves the light until it moves.
      if (lighting && !onHandle && event.pointerType !== "touch") current().moveLight(pointOf(event));
    });
    on("pointermove", (event) => {
      if (stroke) {
        if (event.pointerId !== stroke.pointerId) return;
        // A pen reports more often than the page is drawn. Plain HTTP has no access to those reports.
        const between = event.getCoalescedEvents?.() ?? [];
        current().pen?.move((between.length > 0 ? between : [event]).map(sampleOf));
      }
      const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
      current().hover(to);
      if (!from) return;
      pointers.set(event.pointerId, to);
      if (stroke) return;
      if (lighting) return current().moveLight(to);
      const other = [...pointers.values()].find((point) => point !== to);
      if (other && distance(from, other) > 0) {
        current().zoom(distance(to, other) / distance(from, other), {
          x: (from.x + other.x) / 2,
          y: (from.y + other.y) / 2,
        });
      }
      current().move({ x: (to.x - from.x) / pointers.size, y: (to.y - from.y) / pointers.size });
    });
    const end = (event: PointerEvent) => {
      if (event.pointerId === stroke?.pointerId) endStroke(event.type === "pointerup");
      pointers.delete(event.pointerId);
      if (pointers.size === 0) delete element.dataset.drag;
    };
    on("pointerup", end);
    on("pointercancel", end);
    on("pointerleave", (event) => event.pointerType === "touch" || current().hover(undefined));
    on("contextmenu", (event) => event.preventDefault());
    on("wheel", (event) => {
      event.preventDefault();
      if (stroke) return;
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
      current().zoom(
        2 ** (-pixels / (event.ctrlKey ? PINCH_PIXELS_TO_DOUBLE : WHEEL_PIXELS_TO_DOUBLE)),
        pointOf(event),
      );
    });
    return () => life.abort();
  }, [stage]);
}

/** An element's size in device pixels. */
export function useDeviceSize(target: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = target.current;
    if (!element) return;
    const measure = () => {
      const box = element.getBoundingClientRect();
      // Its edges are snapped to the screen's pixels, each by itself.
      const snap = (edge: number) => Math.round(edge * devicePixelRatio);
      const [width, height] = [snap(box.right) - snap(box.left), snap(box.bottom) - snap(box.top)];
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    addEventListener("resize", measure);
    measure();
    return () => {
      observer.disconnect();
      removeEventListener("resize", measure);
    };
  }, [target]);
  return size;
}
