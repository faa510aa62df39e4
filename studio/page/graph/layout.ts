import type { Point } from "../document/edits.js";
import { type Project, wiresOf } from "../document/project.js";

export const COLUMN = 220;
const GAP = 24;
const USUAL_HEIGHT = 136;

export function savedPlace({ positions }: Project, id: string): Point | undefined {
  const [x, y]: unknown[] = Array.isArray(positions[id]) ? positions[id] : [];
  return typeof x === "number" && typeof y === "number" ? { x, y } : undefined;
}

/** The first place at or under the wanted one where a node of the usual height covers no other. */
export function freePlace(
  wanted: Point,
  taken: readonly (readonly [string, Point])[],
  heightOf: (id: string) => number,
): Point {
  const covered = taken.find(
    ([id, { x, y }]) =>
      Math.abs(x - wanted.x) < COLUMN - GAP && wanted.y < y + heightOf(id) && y < wanted.y + USUAL_HEIGHT,
  );
  return covered ? freePlace({ ...wanted, y: covered[1].y + heightOf(covered[0]) + GAP }, taken, heightOf) : wanted;
}

/** Columns from left to right, with each map as near as it can be to what reads it, and level with its inputs. */
export function layOut(project: Project, heightOf: (id: string) => number): Map<string, Point> {
  const wires = wiresOf(project);
  const inputsOf = (id: string) => wires.filter(({ to }) => to === id).map(({ from }) => from);
  const columns = new Map<string, number>();
  const columnOf = (id: string): number => {
    if (!columns.has(id)) {
      // Set first, so that a cycle ends.
      columns.set(id, 0);
      columns.set(id, Math.max(-1, ...inputsOf(id).map(columnOf)) + 1);
    }
    return columns.get(id) ?? 0;
  };
  const ids = [...project.maps.keys()];
  for (const id of ids.toSorted((a, b) => columnOf(b) - columnOf(a))) {
    const readers = wires.filter(({ from }) => from === id).map(({ to }) => columnOf(to));
    if (readers.length > 0) columns.set(id, Math.max(columnOf(id), Math.min(...readers) - 1));
  }

  const places = new Map<string, Point>();
  const levelOf = (id: string) =>
    inputsOf(id).reduce((sum, from, _, all) => sum + (places.get(from)?.y ?? 0) / all.length, 0);
  for (const column of [...new Set(ids.map(columnOf))].sort((a, b) => a - b)) {
    const members = ids.filter((id) => columnOf(id) === column).sort((a, b) => levelOf(a) - levelOf(b));
    let y = -members.reduce((sum, id) => sum + heightOf(id) + GAP, 0) / 2;
    for (const id of members) {
      places.set(id, { x: column * COLUMN, y });
      y += heightOf(id) + GAP;
    }
  }
  return places;
}
