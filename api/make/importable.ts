import type { Problem } from "../../core/base/errors.js";
import { list } from "../../core/base/wording.js";
import { usualCompression } from "../../plugins/formats/dds/compression.js";
import type { EngineOutput } from "./engine.js";
import type { Settings } from "./settings.js";

/** For KTX2, `auto` is one of the two Basis forms, and no engine takes only one. */
function compressionOf(format: string, { map, channels, write }: EngineOutput, stated: Settings["write"]): string {
  const asked = String({ ...write, ...stated }.compression ?? "auto").toLowerCase();
  if (asked !== "auto") return asked;
  const count = channels?.length ?? (["basecolor", "emission", "normal"].includes(map) ? 3 : 1);
  return format === "dds" ? usualCompression(map === "normal", count) : format === "ktx2" ? "uastc" : asked;
}

/** Warns of the maps that the engine would refuse or misread. `name` is what the user calls it. */
export function importWarnings(name: string, { engine, extension, formats, write }: Settings): Problem[] {
  const id = formats.findLast(({ extensions, write }) => write && extensions.includes(extension))?.id;
  if (!engine.formats || !id) return [];
  if (!engine.formats[id]) {
    const others = list(Object.keys(engine.formats), "or");
    return [{ message: `The engine ${name} does not import ${extension} files. Use --format ${others}.` }];
  }
  const refused = engine.outputs.flatMap((output) => {
    const [takes, compression] = [output.formats?.[id] ?? engine.formats?.[id], compressionOf(id, output, write)];
    return typeof takes === "object" && !takes.includes(compression) ? [{ map: output.map, compression, takes }] : [];
  });
  if (!refused[0]) return [];
  const maps = list(
    refused.map(({ map, compression }) => `${map} as ${compression}`),
    "or",
  );
  const remedy = `Use another --format, or --write compression=${list(refused[0].takes, "or")}.`;
  return [{ message: `The engine ${name} cannot use ${extension} files with ${maps}. ${remedy}` }];
}
