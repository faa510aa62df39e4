import {
  type Field,
  type FormulaField,
  formulaField,
  isStored,
  pixelsOf,
  planarField,
  reachOf,
} from "../engine/field.js";
import type { MapContext } from "./context.js";

/** A formula of this few operations costs less to repeat for each reader than to store. */
const CHEAP_COST = 12;
/** Past these, a chain is stored: larger functions compile slowly, and deeper ones outgrow the cache. */
const MOST_FUSED_COST = 6000;
const MOST_FUSED_DEPTH = 24;
/** Each band remakes the rows around it, which past this many is more work than storing them. */
const MOST_FUSED_ROWS = 8;

/** Computes a field into new float planes. */
export async function renderPlanes(field: Field, context: MapContext, isLast = false): Promise<Float32Array[]> {
  const planes = Array.from({ length: field.channels }, () => context.allocator.floats(pixelsOf(field)));
  await context.engine.renderPlanes(field, planes, context.watch, { isLast });
  return planes;
}

/** A field that several readers can share without computing it again. */
export async function materialize(field: Field, context: MapContext): Promise<Field> {
  if (isStored(field) || field.cost <= CHEAP_COST) return field;
  return planarField(field, await renderPlanes(field, context));
}

/** Stores those of a formula's inputs that it would be slower to fuse. */
export async function settleInputs(field: FormulaField, context: MapContext): Promise<FormulaField> {
  const inputs = { ...field.inputs };
  for (const [name, input] of Object.entries(inputs)) {
    if (isStored(input.field)) continue;
    if (field.depth > MOST_FUSED_DEPTH) {
      inputs[name] = { ...input, field: planarField(input.field, await renderPlanes(input.field, context)) };
    } else if (field.cost > MOST_FUSED_COST || reachOf(field.graph, name).y > MOST_FUSED_ROWS) {
      inputs[name] = { ...input, field: await materialize(input.field, context) };
    }
  }
  return formulaField(field, field.graph, inputs, field.ifNaN);
}
