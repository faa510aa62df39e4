import type { Description } from "../../sdk/description.js";
import type { Input } from "../../sdk/inputs.js";
import type { Plugin } from "../../sdk/plugin.js";
import { cutCells, repeatForCells } from "../maps/cells.js";
import { convert } from "../maps/convert.js";
import { constantField } from "../maps/formula.js";
import { resample } from "../maps/resample.js";
import { type Encoding, type MapValue, storedEncoding } from "../maps/value.js";
import type { CallDescription } from "../plan/describe.js";
import type { Constant } from "../registry/props.js";
import { inputAt } from "../registry/sockets.js";

/** The encoding that a plugin declares for the colours and normals it works on. */
export const workingEncoding = ({ space = "linear", coords = "opengl" }: Plugin): Encoding => ({
  space,
  coords,
  vectors: true,
});

/** Hands a plugin each input as it declared it: in its kind, encoding and size, and cut into cells. */
export function adaptInputs(
  plugin: Plugin,
  given: Readonly<Record<string, MapValue | Constant>>,
  { inputs, first, grid }: CallDescription,
): Record<string, MapValue> {
  const cells = grid ? grid.columns * grid.rows : 1;
  const leader = inputs[first ?? ""];

  const adapt = (name: string, description: Description): MapValue => {
    const input = inputAt(plugin, name) as Input;
    const source = given[name] as MapValue | Constant;
    // Stored values of one kind are made to agree, so that two normal maps can be mixed whatever their systems.
    const stored = storedEncoding(input.kind === "any" && leader?.kind === description.kind ? leader : description);
    const encoding = input.decoded ? workingEncoding(plugin) : stored;
    if (!("field" in source)) {
      const field = constantField({ ...description, cells }, source);
      return convert(
        { description, field, encoding: storedEncoding(description) },
        description.kind,
        encoding,
        input.components,
      );
    }
    const keepsSize = input.resample === false && name !== first;
    const cutFirst =
      grid && !keepsSize && source.field.width % grid.columns === 0 && source.field.height % grid.rows === 0;
    const cut = cutFirst ? { ...source, field: cutCells(source.field, grid) } : source;
    const map = convert(cut, description.kind, encoding, input.components);
    if (keepsSize) return { description, encoding, field: grid ? repeatForCells(map.field, grid) : map.field };
    if (!grid || cutFirst) return { description, encoding, field: resample(map, description, description.tile) };
    const sheet = { width: description.width * grid.columns, height: description.height * grid.rows };
    return { description, encoding, field: cutCells(resample(map, sheet, "none"), grid) };
  };
  return Object.fromEntries(Object.entries(inputs).map(([name, description]) => [name, adapt(name, description)]));
}
