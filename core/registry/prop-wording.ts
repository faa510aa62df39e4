import type { PropDeclaration } from "../../sdk/props.js";
import { list } from "../base/wording.js";
import { readCoords } from "./prop-notation.js";

const TILES = ["none", "x", "y", "xy"];
const SYSTEMS = ["right", "left"].flatMap((x) =>
  ["up", "down"].flatMap((y) => ["near", "far"].map((z) => readCoords(`${x},${y},${z}`) as string)),
);
export const LONGEST_TEXT = 65536;

function within({ min, max }: { min?: number; max?: number }, unit = ""): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}${unit}`;
  return min !== undefined ? ` of at least ${min}${unit}` : max !== undefined ? ` of at most ${max}${unit}` : "";
}

/** What a property takes, as a phrase to follow "must be", and the words among its values. */
export function describeProp(prop: PropDeclaration): { takes: string; words?: readonly string[] } {
  const auto = "auto" in prop && prop.auto ? ["auto"] : [];
  switch (prop.type) {
    case "number":
      return { takes: `a number${within(prop)}` };
    case "integer":
      return { takes: `a whole number${within(prop)}` };
    case "angle":
      return { takes: `an angle in degrees${within(prop)}` };
    case "length":
      return {
        takes: `a length${within(prop, " pixels")}, such as 3 or 0.5%${prop.auto ? ", or auto" : ""}`,
        ...(prop.auto && { words: auto }),
      };
    case "boolean":
      return { takes: "true or false" };
    case "choice":
      return { takes: list(prop.choices, "or"), words: prop.choices.map(String) };
    case "tile":
      return { takes: list([...auto, ...TILES], "or"), words: [...auto, ...TILES] };
    case "coords":
      return {
        takes: list([...auto, "opengl", "directx", "three axes such as left,down,far"], "or"),
        words: [...auto, ...SYSTEMS],
      };
    case "color":
      return { takes: "a colour such as #ff8000, or a grey from 0 to 1" };
    case "vector":
      return { takes: `${prop.length} numbers${within(prop)}, joined by commas` };
    case "range":
      return { takes: `two numbers${within(prop)} as low,high` };
    case "size":
      return { takes: "a size such as 1024x512" };
    case "gradient": {
      const words = Object.keys(prop.presets ?? {});
      return { takes: list([...words, "stops such as 0:#000000,1:#ffffff"], "or"), words };
    }
    case "curve":
      return { takes: "two or more points such as 0:0,0.5:0.7,1:1" };
    case "file":
    case "image":
      return { takes: "the path of a file" };
    case "images":
      return { takes: "a glob such as shots/*.jpg, or a list of paths" };
    case "text":
      return { takes: `text of at most ${prop.maxLength ?? LONGEST_TEXT} characters` };
    case "lines":
      return { takes: "a list of texts, or one text with semicolons between its items" };
  }
}
