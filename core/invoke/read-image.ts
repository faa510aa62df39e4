import type { Header, ImageFile, SourceFile } from "../../sdk/files.js";
import type { DecodeContext, Format } from "../../sdk/format.js";
import { blame, failed, invalid } from "../base/errors.js";
import { checkSize } from "../base/limits.js";
import { bitsOf, checkRaster } from "../base/samples.js";
import { list, sizeText } from "../base/wording.js";
import { extname, shown } from "../files/paths.js";
import { resolveProps } from "../registry/prop-values.js";
import { parseProps } from "../registry/props.js";
import type { InvokeContext } from "./context.js";
import { stream } from "./stream-image.js";

const SIGNATURE_BYTES = 512;

/**
 * A signature decides before the extension, and the extension among formats that share a signature.
 * Raw samples can start like anything, so a format without a signature yields only to a header that makes sense.
 */
async function chooseFormat(file: SourceFile, formats: Iterable<Format>): Promise<Format> {
  if (file.length === 0) throw new Error("It is empty. Save or download it again.");
  const start = await file.read(0, SIGNATURE_BYTES);
  const readers = [...formats].filter(({ read }) => read);
  // The last is the one that the user added, where two claim an extension.
  const named = readers.filter(({ extensions }) => extensions.includes(extname(file.name).toLowerCase())).reverse();
  const signed = [...named, ...readers].find(({ read }) => read?.detect?.(start));
  const unsigned = named.find(({ read }) => !read?.detect);
  if (signed && !(unsigned && (await fails(() => signed.read?.header({ file, props: {} }))))) return signed;
  if (unsigned) return unsigned;
  if (new TextDecoder().decode(start).startsWith("version https://git-lfs")) {
    throw new Error("It is a Git LFS pointer, not the image. Run `git lfs pull`.");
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

/** Reads an image's header and checks it against the limits. `options` are those of the readers, as written. */
export async function openImage(
  path: string,
  options: Readonly<Record<string, unknown>>,
  context: InvokeContext,
): Promise<ImageFile> {
  const place = { file: shown(context.files, path) };
  let lead = "The file cannot be read. ";
  const explained = async <T>(action: () => Promise<T>) => {
    try {
      return await action();
    } catch (error) {
      throw blame(error, "failed", lead, place);
    }
  };
  const file = context.files.open(path);
  const format = await explained(() => chooseFormat(file, context.registry.formats.values()));
  if (!context.registry.originOf(format).builtIn) lead = `The file cannot be read by the format ${format.id}. `;
  const reader = format.read as NonNullable<Format["read"]>;
  const parsed = parseProps(`The ${format.id} reader`, reader.props ?? {}, options, (message) => {
    throw invalid(message, place);
  });
  const props = resolveProps(reader.props ?? {}, parsed ?? {}, 1);

  const header = await explained(async (): Promise<Header> => {
    context.enter({ ...place, plugin: format.id });
    const { width, height, bits, kind, coords, profile, georeference, noData } = await reader.header({ file, props });
    checkSize({ width, height }, context.maxPixels);
    if (![8, 16, 32].includes(bits))
      throw new RangeError(`The ${format.id} reader gave ${bits} bits, not 8, 16 or 32.`);
    return { width, height, bits, kind, coords, profile, georeference, noData };
  });

  const { width, height, bits } = header;
  const decode = async (finished: DecodeContext["finished"]) => {
    context.enter({ ...place, plugin: format.id });
    const raster = await reader.decode({
      file,
      props,
      header,
      createRaster: (channels) => ({
        width,
        height,
        channels,
        data: context.allocator.samples(bits, width * height * channels, true),
      }),
      finished,
      warn: (message) => context.warn({ ...place, message }),
      throwIfCancelled: context.throwIfCancelled,
      pause: () => context.engine.pool.pause().then(context.throwIfCancelled),
    });
    checkRaster(raster);
    if (raster.width !== width || raster.height !== height || bitsOf(raster.data) !== bits) {
      const found = `${sizeText(raster)} at ${bitsOf(raster.data)} bits`;
      throw failed(
        `Its header says ${sizeText(header)} at ${bits} bits, but the ${format.id} reader gave ${found}.`,
        place,
      );
    }
    return context.allocator.adopt(raster);
  };
  const read = (finished: DecodeContext["finished"] = () => {}) => explained(() => decode(finished));
  return { ...header, path, format: format.id, read: () => read(), stream: () => stream(read, context) };
}
