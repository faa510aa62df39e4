import type { Header, ImageFile, SourceFile } from "../../sdk/files.js";
import type { Format } from "../../sdk/format.js";
import { blame, failed, invalid } from "../base/errors.js";
import { checkSize } from "../base/limits.js";
import { bitsOf, checkRaster } from "../base/samples.js";
import { sizeText } from "../base/wording.js";
import { shown } from "../files/paths.js";
import { resolveProps } from "../registry/prop-values.js";
import { parseProps } from "../registry/props.js";
import { chooseFormat } from "./choose-format.js";
import type { InvokeContext } from "./context.js";
import { plainSink, type RowSink, stream } from "./stream-image.js";

/**
 * Reads an image's header and checks it against the limits. `options` are those of the readers, as written.
 * `inside` is given for an image that lies inside the file at `path`.
 */
export async function openImage(
  path: string,
  options: Readonly<Record<string, unknown>>,
  context: InvokeContext,
  inside?: SourceFile,
): Promise<ImageFile> {
  const file = inside ?? context.files.open(path);
  const place = { file: shown(context.files, path) };
  let lead = "The file cannot be read. ";
  const explained = async <T>(action: () => Promise<T>) => {
    try {
      return await action();
    } catch (error) {
      throw blame(error, "failed", lead, place);
    }
  };
  const format = await explained(() => chooseFormat(file, context.registry.formats.values(), "image"));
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
  const [images, key] = [inside ? undefined : context.images, JSON.stringify([path, props])];
  const decode = async (rows: RowSink) => {
    const kept = images?.take(key);
    for (const message of kept?.warnings ?? []) context.warn({ ...place, message });
    if (kept) return kept.raster;
    const warnings: string[] = [];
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
      ...rows,
      warn(message) {
        warnings.push(message);
        context.warn({ ...place, message });
      },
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
    const adopted = context.allocator.adopt(raster);
    images?.keep?.(key, { raster: adopted, warnings });
    return adopted;
  };
  const read = (rows: RowSink) => explained(() => decode(rows));
  const whole = () => read(plainSink());
  // A stream may hold only the latest rows.
  const streamed = () => stream(images?.keep ? whole : read, context);
  return { ...header, path, format: format.id, read: whole, stream: streamed };
}
