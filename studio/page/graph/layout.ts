import type { Point } from "../document/edits.js";
import { type Project, type Wire, wiresOf } from "../document/project.js";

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
function inColumns(ids: readonly string[], wires: readonly Wire[], heightOf: (id: string) => number) {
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

/** The groups of maps that wires join. */
function groupsOf(ids: readonly string[], wires: readonly Wire[]): string[][] {
  const left = new Set(ids);
  return ids.flatMap((first) => {
    if (!left.delete(first)) return [];
    const group = new Set([first]);
    for (const id of group)
      for (const { from, to } of wires) {
        const other = from === id ? to : to === id ? from : id;
        if (left.delete(other)) group.add(other);
      }
    return [ids.filter((id) => group.has(id))];
  });
}

/** The graph's pane is wide and low, so groups stand side by side, and small ones are stacked as high as the highest. */
export function layOut(project: Project, heightOf: (id: string) => number): Map<string, Point> {
  const wires = wiresOf(project);
  const groups = groupsOf([...project.maps.keys()], wires).map((ids) => {
    const places = [...inColumns(ids, wires, heightOf)];
    const top = Math.min(...places.map(([, { y }]) => y));
    const height = Math.max(...places.map(([id, { y }]) => y + heightOf(id) + GAP)) - top;
    return { places, top, height, width: Math.max(...places.map(([, { x }]) => x)) + COLUMN };
  });
  const limit = Math.max(2 * (USUAL_HEIGHT + GAP), ...groups.map(({ height }) => height));
  const all = new Map<string, Point>();
  let [left, right, down] = [0, 0, 0];
  for (const { places, top, width, height } of groups.sort((a, b) => a.width - b.width)) {
    if (down + height > limit) [left, down] = [right, 0];
    for (const [id, { x, y }] of places) all.set(id, { x: left + x, y: down + y - top });
    [right, down] = [Math.max(right, left + width), down + height];
  }
  return all;
}
