import type { MeshContext, MeshPart } from "texmill/sdk";
import { findCompanion, textureBeside } from "../companions.js";

/** Libraries are named at the top of a file, and looking further would read a large one twice. */
const TOP_BYTES = 1 << 16;

interface Material {
  readonly library: string;
  color?: MeshPart["baseColor"];
  image?: string;
}

/** Options such as `-s 1 1 1` and `-clamp on` come before a texture's name, which may have spaces. */
const OPTIONS = /^(?:-[a-z_]+(?:\s+(?:on|off|[-+]?[\d.]+|[rgbmlz]|sRGB)(?=\s))+\s+)*/;

async function readLibraries({ file, files, path }: MeshContext) {
  const top = new TextDecoder().decode(await file.read(0, TOP_BYTES));
  const libraries = [...top.matchAll(/^[ \t]*mtllib[ \t]+(.*\S)/gm)].flatMap(([, names = ""]) => {
    const whole = findCompanion(files, path, names.replace(/^"(.*)"$/, "$1"));
    return whole ?? names.split(/\s+/).flatMap((name) => findCompanion(files, path, name) ?? []);
  });
  const materials = new Map<string, Material>();
  for (const library of new Set(libraries)) {
    let material: Material = { library };
    for (const [, key, rest = ""] of (await files.readText(library)).matchAll(/^[ \t]*(\w+)[ \t]+(.*\S)/gm)) {
      if (key === "newmtl") {
        material = { library };
        materials.set(rest, material);
      }
      if (key?.toLowerCase() === "map_kd") material.image = rest.replace(OPTIONS, "");
      const [r = Number.NaN, g = r, b = r] = key === "Kd" ? rest.split(/\s+/).map(Number) : [];
      if (Number.isFinite(r + g + b)) material.color = [r, g, b];
    }
  }
  return materials;
}

/** The textures. The libraries count as sources by having been read. */
export async function materialFiles(context: MeshContext): Promise<string[]> {
  const materials = [...(await readLibraries(context)).values()];
  return materials.flatMap(({ library, image }) => (image && findCompanion(context.files, library, image)) || []);
}

/** Each material's colour, by its name. Exporters write any `Kd` beside a texture, so the texture counts alone. */
export async function readMaterials(
  context: MeshContext,
): Promise<Map<string, Pick<MeshPart, "baseColor" | "texture">>> {
  const textures = new Map<string, MeshPart["texture"]>();
  const looks = [...(await readLibraries(context))].map(([name, { library, color, image }]) => {
    if (image && !textures.has(image)) textures.set(image, textureBeside(context, library, image));
    return [name, image ? { texture: textures.get(image) } : { baseColor: color }] as const;
  });
  return new Map(looks);
}
