import type { MeshPart } from "texmill/sdk";

/** `Belt_low`, `belt.hi`, `Belt_HighPoly_rivets`, `Belt_lp.001`: what follows the word does not count. */
const SUFFIX = /^(.*?)(?:^|[_. -])(?:(lo|low|lp)|hi|high|hp)(?:_?poly)?(?:[_. -].*|\d*)$/i;
/** Unreal's names for shapes that only collide. */
const COLLIDER = /^(?:UCX|UBX|UCP|USP)_/;

/** What the low and the high form of a part have in common. */
export const baseName = ({ name }: MeshPart): string => (SUFFIX.exec(name)?.[1] ?? name).toLowerCase();

function levelOf({ name }: MeshPart): "low" | "high" | undefined {
  const found = SUFFIX.exec(name);
  return found ? (found[2] ? "low" : "high") : undefined;
}

/**
 * The parts of a model that get maps, and those that are named as their high forms. A part counts as high only beside a
 * low one, or one of the same name without the word, so that a `wall_high` can be a tall wall.
 */
export function splitByName(parts: readonly MeshPart[]): { low: MeshPart[]; high: MeshPart[] } {
  const shown = parts.some(({ name }) => !COLLIDER.test(name))
    ? parts.filter(({ name }) => !COLLIDER.test(name))
    : parts;
  const [low, high] = [
    shown.filter((part) => levelOf(part) !== "high"),
    shown.filter((part) => levelOf(part) === "high"),
  ];
  const names = new Set(high.map(baseName));
  const isPaired = low.some((part) => levelOf(part) === "low" || names.has(baseName(part)));
  return isPaired ? { low, high } : { low: [...shown], high: [] };
}
