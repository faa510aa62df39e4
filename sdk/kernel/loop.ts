import type { Node } from "./node.js";
import { type Float, floatNodes, Int, type Scalar, Vector } from "./values.js";

const MOST_ROUNDS = 65536;

type State = Readonly<Record<string, number | Vector | Int>>;
type Current<S extends State> = { readonly [K in keyof S]: S[K] extends number ? Float : S[K] };
type Next<S extends State> = { readonly [K in keyof S]: S[K] extends Scalar ? Scalar : S[K] };

const nodesOf = (value: State[string]): readonly Node[] => (value instanceof Int ? [value.node] : floatNodes(value));

/**
 * Runs `body` `count` times for each pixel, carrying named values from round to round, and returns the last.
 * `body` is traced once, so the code stays small. A JavaScript `for` works too, and is unrolled.
 *
 * @example
 * const { sum } = loop(8, { sum: 0 }, ({ sum }, round) => ({ sum: sum.add(round) }));
 */
export function loop<S extends State>(
  count: number,
  first: S,
  body: (state: Current<S>, round: Float) => Next<NoInfer<S>>,
): Current<S> {
  if (!Number.isInteger(count) || count < 0 || count > MOST_ROUNDS) {
    throw new RangeError(`A loop's count must be a whole number from 0 to ${MOST_ROUNDS}.`);
  }
  const entries = Object.entries(first).map(([name, value]) => ({ name, value, nodes: nodesOf(value) }));
  const initial = entries.flatMap((entry) => entry.nodes);
  const named = (nodes: readonly Node[]) => {
    const rest = [...nodes];
    const values = entries.map(({ name, value, nodes: { length } }) => {
      const own = rest.splice(0, length);
      return [name, value instanceof Int ? new Int(own[0] as Node) : new Vector(own)];
    });
    return Object.fromEntries(values) as Current<S>;
  };
  if (count === 0) return named(initial);

  const counter: Node = { op: "variable", type: "float", args: [] };
  const variables = initial.map(({ type }): Node => ({ op: "variable", type, args: [] }));
  const returned: State = body(named(variables), new Vector([counter]));
  const next = entries.flatMap(({ name, nodes }) => {
    const value = returned?.[name];
    const own = value === undefined ? [] : nodesOf(value);
    if (own.length !== nodes.length || own[0]?.type !== nodes[0]?.type) {
      throw new TypeError(`A loop's body must return "${name}" with the type and size that it started with.`);
    }
    return own;
  });
  const whole: Node = { op: "loop", type: "float", count, args: [counter, ...variables, ...initial, ...next] };
  return named(initial.map(({ type }, slot) => ({ op: "result", type, slot, args: [whole] })));
}
