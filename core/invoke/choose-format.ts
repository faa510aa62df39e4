import type { SourceFile } from "../../sdk/files.js";
import type { Format } from "../../sdk/format.js";
import { list } from "../base/wording.js";
import { extname } from "../files/paths.js";

const SIGNATURE_BYTES = 512;

/**
 * A signature decides before the extension, and the extension among formats that share a signature.
 * Raw samples can start like anything, so a format without a signature yields only to a header that makes sense.
 */
export async function chooseFormat(file: SourceFile, formats: Iterable<Format>, of: "image" | "mesh"): Promise<Format> {
  if (file.length === 0) throw new Error("It is empty. Save or download it again.");
  const start = await file.read(0, SIGNATURE_BYTES);
  const readerOf = (format: Format) => (of === "image" ? format.read : format.mesh);
  const extension = extname(file.name).toLowerCase();
  const isNamed = ({ extensions }: Format) => extensions.includes(extension);
  const all = [...formats];
  const readers = all.filter(readerOf);
  // The last is the one that the user added, where two claim an extension.
  const named = readers.filter(isNamed).reverse();
  const signed = [...named, ...readers].find((format) => readerOf(format)?.detect?.(start));
  const unsigned = named.find((format) => !readerOf(format)?.detect);
  if (signed && !(unsigned && (await fails(() => signed.read?.header({ file, props: {} }))))) return signed;
  if (new TextDecoder().decode(start).startsWith("version https://git-lfs")) {
    throw new Error(`It is a Git LFS pointer, not the ${of}. Run \`git lfs pull\`.`);
  }
  if (unsigned) return unsigned;
  if (!named[0] && all.some((format) => isNamed(format) && (format.read ?? format.mesh))) {
    throw new Error(
      of === "image"
        ? "It is a mesh, not an image. Give it to bake, as low or high."
        : "It is an image, not a mesh. Name the model's file.",
    );
  }
  throw new Error(
    named[0]
      ? `It does not start as a ${named[0].id} file does, nor as any other known format. It may be damaged: save it again.`
      : `It is in no known format. Save it as ${list(
          readers.map(({ id }) => id),
          "or",
        )}.`,
  );
}

async function fails(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return false;
  } catch {
    return true;
  }
}
