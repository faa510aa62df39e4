// Where the map lies on the stage. Lengths are device pixels, so that 1:1 is exact on any screen.
import { clamp } from "../controls/notation.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rect = Point & Size;

/** Device pixels to a map's pixel, and the place at the middle of the stage, as a share of all that is shown. */
export interface View extends Point {
  readonly zoom: number;
}

export const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const FILL = 0.94;
const [LEAST_ZOOM, MOST_ZOOM] = [1 / 64, 128];

/** Crisp pixels get a whole zoom where little room is lost by it, so that all are equally wide. */
export function fit(content: Size, stage: Size, crisp: boolean): View {
  const zoom = FILL * Math.min(stage.width / content.width, stage.height / content.height);
  const whole = Math.floor(zoom / FILL);
  return {
    x: 0.5,
    y: 0.5,
    zoom: clamp(crisp && whole >= Math.max(2, 0.85 * zoom) ? whole : zoom, LEAST_ZOOM, MOST_ZOOM),
  };
}

export function rectOf({ x, y, zoom }: View, content: Size, stage: Size): Rect {
  const [width, height] = [content.width * zoom, content.height * zoom];
  return { x: Math.round(stage.width / 2 - x * width), y: Math.round(stage.height / 2 - y * height), width, height };
}

/** The map cannot leave the stage: its edge stops at the middle. */
export function pan({ x, y, zoom }: View, by: Point, content: Size): View {
  return {
    zoom,
    x: clamp(x - by.x / (content.width * zoom), 0, 1),
    y: clamp(y - by.y / (content.height * zoom), 0, 1),
  };
}

/** Zooms about a point, given from the middle of the stage. */
export function zoomAbout(view: View, factor: number, about: Point, content: Size): View {
  const zoom = clamp(view.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
  const drift = 1 - zoom / view.zoom;
  return pan({ ...view, zoom }, { x: about.x * drift, y: about.y * drift }, content);
}

/** The factor that leads to the next power of two, up or down. */
export function stepFactor(zoom: number, direction: 1 | -1): number {
  return 2 ** (direction * Math.floor(direction * Math.log2(zoom) + 1.1)) / zoom;
}

/** How a shape is turned, in radians, and how near it is. */
export interface Orbit {
  readonly yaw: number;
  readonly pitch: number;
  readonly zoom: number;
}

export const SHAPES = {
  plane: { yaw: -0.35, pitch: -0.65, zoom: 1 },
  sphere: { yaw: 0, pitch: 0, zoom: 1 },
  cube: { yaw: 0.6, pitch: 0.45, zoom: 1 },
  mesh: { yaw: 0.5, pitch: 0.3, zoom: 1 },
} as const satisfies Record<string, Orbit>;
export type Shape = keyof typeof SHAPES;

/** A drag across the stage is about half a turn. */
export function turn({ yaw, pitch, zoom }: Orbit, by: Point, stage: Size): Orbit {
  const rate = Math.PI / Math.min(stage.width, stage.height);
  return { zoom, yaw: yaw + by.x * rate, pitch: clamp(pitch + by.y * rate, -Math.PI / 2, Math.PI / 2) };
}
