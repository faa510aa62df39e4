// Reverse-mode automatic differentiation of a traced formula, so that each noise is written once and its
// derivatives cannot disagree with it.
import { constant, type Node, operation } from "../kernel/node.js";
import { type Float, float, Vector } from "../kernel/values.js";
import { vector } from "../kernel/vectors.js";

const stated = new WeakMap<Node, { readonly argument: Vector; readonly derivatives: () => Vector }>();
const nodeOf = (value: Float) => value.nodes[0] as Node;

/** `value`, with its derivatives along `argument` stated: for a formula that goes through a loop or a float's bits. */
export function withDerivatives(value: Float, argument: Vector, derivatives: () => Vector): Float {
  stated.set(nodeOf(value), { argument, derivatives });
  return value;
}

/** A node that another is made from, and the part of the other's weight that passes to it. */
type Link = readonly [source: Node, share: (weight: Float) => Float];

function linksOf(node: Node): Link[] {
  const known = stated.get(node);
  if (known) {
    const derivatives = known.derivatives();
    return known.argument.nodes.map((source, axis) => [source, (weight) => weight.mul(derivatives.get(axis))]);
  }
  const [a, b] = node.args.map((arg): Float => new Vector([arg])) as [Float, Float];
  const result: Float = new Vector([node]);
  const links = (...shares: Link[1][]) => shares.map((share, index): Link => [node.args[index] as Node, share]);
  // biome-ignore format: a table
  switch (node.op) {
    case "float.add": return links((w) => w, (w) => w);
    case "float.sub": return links((w) => w, (w) => w.neg());
    case "float.mul": return links((w) => w.mul(b), (w) => w.mul(a));
    case "float.div": return links((w) => w.div(b), (w) => w.div(b).mul(result).neg());
    case "float.min": return links((w) => a.le(b).select(w, 0), (w) => a.le(b).select(0, w));
    case "float.max": return links((w) => a.ge(b).select(w, 0), (w) => a.ge(b).select(0, w));
    case "float.neg": return links((w) => w.neg());
    case "float.abs": return links((w) => a.lt(0).select(w.neg(), w));
    case "float.sqrt": return links((w) => a.gt(0).select(w.div(result.mul(2)), 0));
    // The rest of what noise uses is level between its steps: rounding, hashes and choices between constants.
    default: return [];
  }
}

/** The partial derivatives of a noise's `formula` at `position`. */
export function differentiate<N extends number>(position: Vector<N>, formula: (at: Vector<N>) => Float): Vector<N> {
  // Nodes of their own keep the axes apart, even where they are one value. The compiler drops the factor.
  const axes = position.nodes.map((node) => operation("float.mul", "float", node, constant("float", 1)));
  const varies = new Map(axes.map((node) => [node, true]));
  const steps: [Node, Link[]][] = [];
  const visit = (node: Node): boolean => {
    if (!varies.has(node)) {
      const links = linksOf(node).filter(([source]) => visit(source));
      varies.set(node, links.length > 0);
      if (links.length > 0) steps.push([node, links]);
    }
    return varies.get(node) as boolean;
  };
  const result = nodeOf(formula(new Vector(axes)));
  visit(result);

  const weights = new Map([[result, float(1)]]);
  for (const [node, links] of steps.reverse()) {
    for (const [source, share] of links) {
      const part = share(weights.get(node) as Float);
      weights.set(source, weights.get(source)?.add(part) ?? part);
    }
  }
  return vector(...axes.map((node) => weights.get(node) ?? 0)) as Vector<N>;
}
