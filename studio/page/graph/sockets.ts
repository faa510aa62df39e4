// What a node has on its left edge: a socket for each input, for each item of a list, and for the mask.
import { mapNamed, resolve, type Wire } from "../document/project.js";
import { pluginNamed, type Studio } from "../document/state.js";

export interface Socket {
  readonly handle: string;
  readonly label: string;
  readonly kind: string;
  /** Absent for the mask. */
  readonly input?: string;
  /** Its place in a list. One past the end adds an item. */
  readonly index?: number;
  /** The number or colour that it holds in place of a wire. */
  readonly constant?: string | undefined;
  /** It is empty, and may stay so. */
  readonly spare: boolean;
}

/** A plugin may have an input named `mask` too, so the map's own has a name that no input can. */
const MASK = ":mask";

/** The declared inputs, any others that the project names, and the mask. */
export function socketsOf(state: Studio, id: string): Socket[] {
  const { project } = state;
  const map = project.maps.get(id);
  const declared = pluginNamed(state, map?.plugin)?.inputs ?? {};
  const constantIn = (value: unknown) =>
    value === undefined || mapNamed(project, value) ? undefined : String(resolve(project, value));
  const inputs = Object.keys({ ...declared, ...map?.inputs }).flatMap((input): Socket[] => {
    const [given, { kind = "any", list = false } = {}] = [map?.inputs[input], declared[input]];
    const whole = { handle: input, label: input, kind, input, spare: given === undefined };
    if (!list && !Array.isArray(given)) return [{ ...whole, constant: constantIn(given) }];
    const items = [given ?? []].flat().map((item, index) => ({
      ...whole,
      ...{ handle: `${input}:${index}`, label: `${input} ${index + 1}`, index, constant: constantIn(item) },
    }));
    return [...items, { ...whole, label: `${input} +`, index: items.length, spare: true }];
  });
  const spare = map?.mask === undefined;
  const mask = { handle: MASK, label: declared.mask ? "result mask" : "mask", kind: "any", spare };
  return inputs.length > 0 || !spare ? [...inputs, mask] : inputs;
}

/** A list of one may be written without its brackets. */
export const handleOf = (state: Studio, { to, input, index = 0 }: Wire) =>
  socketsOf(state, to).find((socket) => socket.input === input && (socket.index ?? 0) === index)?.handle ?? MASK;
