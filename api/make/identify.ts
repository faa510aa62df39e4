// Finds out what a source is: the roles of a set's files, or what a single image shows.
import type { Problem } from "../../core/base/errors.js";
import { invalid } from "../../core/base/errors.js";
import { list } from "../../core/base/wording.js";
import { shown } from "../../core/files/paths.js";
import type { Scope } from "../scope.js";
import { assignRoles } from "./assign-roles.js";
import { type Look, leastAlphaOf, lookOf, readImage } from "./look.js";
import type { Unused } from "./material-set.js";
import { STATED_UNUSED } from "./material-set.js";
import { hasMipmaps } from "./mipmaps.js";
import type { FileRole } from "./options.js";
import type { Order } from "./recipe.js";
import { roleText } from "./roles.js";
import type { Material, Settings } from "./settings.js";
import type { ImageKind } from "./source-kinds.js";
import { guessSource, roleOf } from "./source-kinds.js";

/** The paths in `files` are absolute. */
export interface Identity extends Pick<Order, "from" | "files" | "rescale"> {
  /** For a scan: its light file, or else its photos in their order. */
  readonly scan?: { readonly lights: string } | { readonly photos: readonly string[] };
  /** For a mesh: the files of `bake` by its properties' names, and its other properties. */
  readonly bake?: NonNullable<Order["bake"]> & { readonly paths: readonly (readonly [string, string])[] };
  readonly roles: readonly FileRole[];
  readonly notes: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Of the base colour, where the engine or the format asks. */
  readonly leastAlpha: number;
}

/** A float export of a height may overshoot by a little, and still mean 0..1. */
const isOutOfRange = (value: number) => value < -0.01 || value > 1.01;
const RESCALED = "Its heights are brought into 0..1, so the relief is the rise from the lowest to the highest.";

export async function identifyImage(
  scope: Scope,
  { path, name }: Material,
  settings: Settings,
  stated?: ImageKind,
): Promise<Identity> {
  const { preview, sidecar } = settings.engine;
  const needsAlpha = (preview || sidecar || hasMipmaps(settings)) && !/\.jpe?g$/i.test(path);
  const needsPixels = !stated || stated === "height" || (needsAlpha && roleOf(stated) === "basecolor");
  const seen = needsPixels ? await readImage(scope, path, 8) : undefined;
  const from = stated ?? guessSource(seen as NonNullable<typeof seen>);
  const guess = `Taken as a ${from}${from === "height" || from === "normal" ? " map" : ""}. If it is not, use --from.`;
  const rescale = from === "height" && seen?.bits === 32 && (await readImage(scope, path, 32)).data.some(isOutOfRange);
  const [file, role] = [shown(scope.files, path), roleOf(from)];
  return {
    ...{ from, rescale, files: { [role]: { path } } },
    roles: [{ path: file, role, material: name }],
    notes: [!stated && guess, rescale && RESCALED].flatMap((message) => (message ? [{ file, message }] : [])),
    warnings: [],
    leastAlpha: seen && role === "basecolor" ? leastAlphaOf(seen) : 1,
  };
}

function unusedWarning(unused: readonly Unused[]): string | undefined {
  const told = unused.filter(({ reason }) => reason !== STATED_UNUSED).map(({ file, reason }) => `${file} (${reason})`);
  return told.length > 0 ? `Not using ${list(told, "and")}. --role FILE=ROLE gives a file a role, or none.` : undefined;
}

export async function identifySet(
  scope: Scope,
  material: Material,
  set: NonNullable<Material["set"]>,
): Promise<Identity> {
  const { name, udim } = material;
  const absolute = (file: string) => scope.files.path.resolve(material.path, `./${file}`);
  const [source, pathOf] = [shown(scope.files, material.path), (file: string) => shown(scope.files, absolute(file))];
  const looks = new Map<string, Promise<Look>>();
  const assigned = await assignRoles(set.members, (file, asStored) => {
    const key = `${asStored} ${file}`;
    const look = looks.get(key) ?? readImage(scope, absolute(file), 8, asStored ? "data" : undefined).then(lookOf);
    looks.set(key, look);
    return look;
  });
  const { givers, used } = assigned;
  const unused = [...assigned.unused, ...set.unused];
  const [color, opacity] = [givers.get("basecolor"), givers.get("opacity")];
  const title = `The material ${name}${udim ? `, tile ${udim},` : ""}`;
  if (!color && !givers.has("height") && !givers.has("normal"))
    throw invalid(`${title} has no colour, height or normal map. ${unusedWarning(unused) ?? "Add one."}`, {
      file: source,
    });

  const files = [...givers].map(([map, { member, role, channel, look }]) => {
    const isOpaque = !channel && role.length > 1 && role[1] !== "opacity";
    return [map, { path: absolute(member.file), channel, isOpaque, size: { width: look.width, height: look.height } }];
  });
  const about = (...messages: (string | false | undefined)[]) =>
    messages.flatMap((message) => (message ? [{ file: source, message }] : []));
  const ownAlpha = color && (color.role[1] ?? "opacity") === "opacity" ? color.look.leastAlpha : 1;
  return {
    from: "set",
    files: Object.fromEntries(files),
    roles: [
      ...used.map(({ file, role }) => ({
        path: pathOf(file),
        role: roleText(role),
        material: name,
        ...(udim && { udim }),
      })),
      ...unused.map(({ file, reason }) => ({ path: pathOf(file), role: "none", reason })),
    ],
    notes: about(
      `Using ${used.map(({ file, role }) => `${file} as ${roleText(role)}`).join(", ")}.`,
      givers.has("specular") && "Its diffuse and specular colours are converted to base colour and metallic.",
    ),
    warnings: [
      ...used.flatMap(({ file, doubt }) =>
        doubt
          ? [
              {
                file: pathOf(file),
                message: `${doubt.replace(/^./, (letter) => letter.toUpperCase())}. If that is wrong, use --role.`,
              },
            ]
          : [],
      ),
      ...about(
        unusedWarning(unused),
        !color && `${title} has no base colour. If a file holds it, give --role FILE=basecolor.`,
      ),
    ],
    leastAlpha: !opacity ? ownAlpha : opacity.channel === "alpha" ? opacity.look.leastAlpha : opacity.look.least,
  };
}
