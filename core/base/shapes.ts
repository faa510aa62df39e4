import type * as z from "zod/mini";
import type { Path } from "./errors.js";
import { quote, suggest } from "./wording.js";

export interface ShapeMistake {
  readonly message: string;
  readonly path: Path;
  readonly at: "key" | "value";
}

/** The part of a zod schema's definition that says what lies within it. */
interface Nesting {
  readonly shape?: Readonly<Record<string, { def: Nesting }>>;
  readonly innerType?: { def: Nesting };
  readonly valueType?: { def: Nesting };
  readonly element?: { def: Nesting };
}

function keysAt(definition: Nesting | undefined, path: Path): string[] {
  if (definition?.innerType) return keysAt(definition.innerType.def, path);
  const [step, ...rest] = path;
  if (step === undefined) return Object.keys(definition?.shape ?? {});
  return keysAt((definition?.shape?.[step] ?? definition?.valueType ?? definition?.element)?.def, rest);
}

/** Checks a value against a schema whose error texts each complete "must be", and words each mistake. */
export function explainShape(schema: z.ZodMiniType, value: unknown): ShapeMistake[] {
  const issues = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
  return issues.flatMap((issue): ShapeMistake[] => {
    const path = issue.path as Path;
    const name = path.length > 0 ? quote(path.join(".")) : "The whole";
    if (issue.code === "unrecognized_keys") {
      const known = keysAt(schema.def as Nesting, path);
      const within = path.length > 0 ? ` in ${name}` : "";
      return issue.keys.map((key) => ({
        message: `The key ${quote(key)}${within} is unknown. ${suggest(key, known)}`,
        path: [...path, key],
        at: "key",
      }));
    }
    if (issue.code === "invalid_key")
      return [{ message: `${name} must be ${issue.issues[0]?.message}.`, path, at: "key" }];
    const found = issue.input === undefined ? "missing" : quote(issue.input);
    return [{ message: `${name} must be ${issue.message}, but it is ${found}.`, path, at: "value" }];
  });
}
