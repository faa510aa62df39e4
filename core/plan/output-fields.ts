import type { Output } from "../../sdk/plugin.js";
import type { Prop } from "../../sdk/props.js";

const field = { description: "", optional: true } as const;

/** What a plugin may state of its output. Untyped plugins are held to it by the rules for properties. */
export const outputFields: Readonly<Record<Exclude<keyof Output, "georeference">, Prop>> = {
  width: { ...field, type: "integer", min: 1 },
  height: { ...field, type: "integer", min: 1 },
  kind: { ...field, type: "choice", choices: ["color", "height", "normal", "data"] },
  coords: { ...field, type: "coords" },
  space: { ...field, type: "choice", choices: ["srgb", "linear"] },
  tile: { ...field, type: "tile" },
  bits: { ...field, type: "choice", choices: [8, 16, 32] },
  cell: { ...field, type: "size" },
  alpha: { ...field, type: "boolean" },
  neutral: { ...field, type: "number" },
  verbatim: { ...field, type: "boolean" },
};
