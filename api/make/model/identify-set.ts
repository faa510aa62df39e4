import type { Problem } from "../../../core/base/errors.js";
import { shown } from "../../../core/files/paths.js";
import type { MeshData } from "../../../core/run/mesh-data.js";
import { splitByName } from "../../../plugins/mesh/part-names.js";
import type { Scope } from "../../scope.js";
import type { Identity } from "../identify.js";
import type { Material, Settings } from "../settings.js";

/** Whether the parts that rays can hit have any colour, and why it cannot be baked if it cannot. */
function colorOf({ parts, textures }: MeshData, isLowFile: boolean) {
  const { low, high } = splitByName(parts);
  const hit = high.length > 0 ? high : isLowFile ? low : parts;
  const failure = hit.map((part) => textures.get(part)?.failure).find(Boolean);
  return { hasColor: !failure && hit.some((part) => part.color ?? part.baseColor ?? textures.get(part)), failure };
}

export async function identifyModelSet(
  scope: Scope,
  { name, udim }: Material,
  { model, set }: NonNullable<Material["bake"]>,
  { dryRun }: Settings,
): Promise<Identity> {
  const { files, meshes } = model;
  const low = await meshes.read(scope, files.low);
  const high = files.high === undefined || dryRun ? low : await meshes.read(scope, files.high);
  const { hasColor, failure } = dryRun ? { hasColor: false, failure: undefined } : colorOf(high.result, high === low);
  const warnings: Problem[] = [...new Set([...model.warnings, ...low.warnings, ...high.warnings])];
  if (failure)
    warnings.push({ file: shown(scope.files, high.result.path), message: `No base colour is baked. ${failure}` });
  const paths = Object.entries(files).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return {
    from: "set",
    files: {},
    bake: { paths, props: { ...model.props, ...set.choice }, hasColor },
    roles: paths.map(([role, path]) => ({
      path: shown(scope.files, path),
      role,
      material: name,
      ...(udim && { udim }),
    })),
    notes: model.notes,
    warnings,
    leastAlpha: 1,
  };
}
