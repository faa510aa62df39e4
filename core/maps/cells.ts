// A sprite sheet is cut into a stack of cells before a plugin runs, and joined again after.
// The engine treats each cell of a stack as an image, so no plugin knows of sheets.

import type { Node } from "../../sdk/kernel/node.js";
import { position } from "../../sdk/kernel/trace.js";
import type { Int } from "../../sdk/kernel/values.js";
import type { Grid } from "../base/kinds.js";
import { type Field, formulaField } from "../engine/field.js";
import { flatten } from "../kernel/graph.js";

/** The quotient and remainder. The half keeps the float quotient clear of rounding. */
function divide(value: Int, divisor: number): [Int, Int] {
  const quotient = value.toFloat().add(0.5).div(divisor).toInt();
  return [quotient, value.sub(quotient.mul(divisor))];
}

function rearrange(field: Field, width: number, height: number, cells: number, index: Int): Field {
  const gather = (_: unknown, channel: number): Node => ({
    op: "gather",
    type: "float",
    input: "source",
    channel,
    args: [index.node],
  });
  const graph = flatten(Array.from({ length: field.channels }, gather));
  return formulaField({ width, height, cells }, graph, { source: { field, tile: "none", edge: "clamp" } });
}

export function cutCells(sheet: Field, { columns, rows }: Grid): Field {
  const [width, height] = [sheet.width / columns, sheet.height / rows];
  const [row, column] = divide(position("cell"), columns);
  const index = row.mul(height).add(position("y")).mul(sheet.width).add(column.mul(width)).add(position("x"));
  return rearrange(sheet, width, height, columns * rows, index);
}

export function joinCells(stack: Field, { columns, rows }: Grid): Field {
  const { width, height } = stack;
  const [[column, x], [row, y]] = [divide(position("x"), width), divide(position("y"), height)];
  const index = row.mul(columns).add(column).mul(height).add(y).mul(width).add(x);
  return rearrange(stack, width * columns, height * rows, 1, index);
}

/** The same image for every cell. */
export function repeatForCells(field: Field, { columns, rows }: Grid): Field {
  return rearrange(field, field.width, field.height, columns * rows, position("y").mul(field.width).add(position("x")));
}
