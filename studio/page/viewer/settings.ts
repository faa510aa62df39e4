// How the user has set the viewer up. None of it is part of the project.
import { createStore } from "../store.js";
import { type Brush, DEFAULT_BRUSH } from "./brush.js";
import type { Shape } from "./layout.js";

export const ENVIRONMENTS = { studio: "Studio", sky: "Open sky", none: "None" };
export type Environment = keyof typeof ENVIRONMENTS | "own";

export interface Settings {
  /** None for the flat view. */
  readonly shape: Shape | undefined;
  readonly environment: Environment;
  readonly environmentBrightness: number;
  /** Degrees about the vertical. */
  readonly environmentTurn: number;
  /** How far height 1 stands above height 0, as a percentage of the map's width. */
  readonly displacement: number;
  /** The finest mipmap that is shown. 0 is the map itself. */
  readonly mipmap: number;
  /** Where before meets after, as a share of the stage's width. */
  readonly split: number | undefined;
  readonly painting: boolean;
  readonly brush: Brush;
  /** The label of the one that is open. */
  readonly panel: string | undefined;
}

export const [settings, useSettings] = createStore<Settings>({
  shape: undefined,
  environment: "studio",
  environmentBrightness: 1,
  environmentTurn: 0,
  displacement: 0,
  mipmap: 0,
  split: undefined,
  painting: false,
  brush: DEFAULT_BRUSH,
  panel: undefined,
});

export const setBrush = (change: Partial<Brush>) => settings.set({ brush: { ...settings.get().brush, ...change } });

/** The brush works in the flat view only, so each of these two leaves the other. */
export const setPainting = (painting: boolean) =>
  settings.set(painting ? { painting, shape: undefined } : { painting });
export const setShape = (shape: Shape | undefined) => settings.set(shape ? { shape, painting: false } : { shape });
