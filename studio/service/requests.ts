import * as z from "zod/mini";
import { explainShape } from "../../api/internal.js";
import { SOURCE_KINDS } from "../protocol.js";
import { Refusal } from "./errors.js";

const text = z.string("text");
const [maybeText, maybeNumber] = [z.optional(text), z.optional(z.number("a number"))];
const REQUESTS = {
  session: z.object({ text: maybeText }),
  files: z.object({}),
  events: z.object({}),
  folder: z.object({ name: text }),
  mesh: z.object({ path: text, material: maybeText, udim: maybeNumber, uvSet: maybeNumber }),
  start: z.union(
    [
      z.object({
        source: text,
        name: maybeText,
        from: z.optional(z.enum(SOURCE_KINDS)),
        roles: z.optional(z.record(text, text)),
        material: maybeNumber,
        engine: maybeText,
      }),
      z.object({ example: text, engine: maybeText }),
    ],
    "a source or an example",
  ),
  engine: z.object({ text, engine: text, name: text }),
  export: z.object({ text }),
  save: z.object({ text, revision: maybeText, name: maybeText, overwrite: z.optional(z.boolean("true or false")) }),
  preview: z.object({
    text,
    maps: z.array(text, "a list"),
    maxSide: z.optional(z.number("a number").check(z.gte(1, "at least 1"))),
    bits: z.literal([8, 16, 32], "8, 16 or 32"),
  }),
};

/** Throws unless a request has the shape that its route takes. */
export function checkRequest(route: string, value: unknown): unknown {
  if (!Object.hasOwn(REQUESTS, route)) throw new Refusal(404, "There is no such route.");
  const schema = REQUESTS[route as keyof typeof REQUESTS];
  const [mistake] = explainShape(schema, value);
  if (mistake) throw new Refusal(400, mistake.message);
  return schema.parse(value);
}
