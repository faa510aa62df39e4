import { getCompositeImageData, initializeCanvas, readPsd } from "ag-psd";
import type { DecodeContext, Raster } from "texmill/sdk";
import { fullScale } from "../alpha.js";
import { viewOf } from "../bytes.js";
import { cutOff, damaged, tooShort, unsupported } from "../errors.js";
import { CMYK, GREY, type PsdHeader, RGB, readHeader } from "./header.js";

// ag-psd takes its 8-bit pixels from a canvas, which Node and workers lack, but needs only the array.
// This copy of it is bundled, so no one else is affected.
initializeCanvas(
  () => {
    throw new Error("it asks for a canvas");
  },
  (width, height) => ({ width, height, data: new Uint8ClampedArray(4 * width * height) }) as ImageData,
);

function explained<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw damaged(`It cannot be decoded: ${(error as Error).message.replace(/\.$/, "")}.`);
  }
}

/** ag-psd fills in what a cut-off file lacks, so the merged image is measured first. */
function checkWhole(merged: Uint8Array, { width, height, depth, channels, large }: PsdHeader): void {
  if (merged.length < 2) throw cutOff();
  const fields = viewOf(merged);
  const [compression, rows, rowBytes] = [fields.getUint16(0), height * channels, Math.ceil((width * depth) / 8)];
  if (compression > 1) throw unsupported("ZIP compression of the merged image", "Save it again with RLE.");
  const countBytes = large ? 4 : 2;
  let end = 2 + rows * (compression === 0 ? rowBytes : countBytes);
  for (let row = 0; compression === 1 && row < rows && end <= merged.length; row++) {
    const count = large ? fields.getUint32(2 + 4 * row) : fields.getUint16(2 + 2 * row);
    if (64 * count < rowBytes) throw tooShort();
    end += count;
  }
  if (end > merged.length) throw cutOff();
}

/**
 * Photoshop lays a transparent merged image on white, so that no colour is darker than the white showing through.
 * Other programs store straight colour under the same flag, and this tells them apart.
 */
function removeMatte({ data, channels }: Raster): void {
  const full = fullScale(data);
  for (let at = 0; at < data.length; at += channels) {
    const darkest = 0.98 * full - (data[at + channels - 1] as number);
    for (let color = at; color < at + channels - 1; color++) if ((data[color] as number) < darkest) return;
  }
  for (let at = 0; at < data.length; at += channels) {
    const alpha = data[at + channels - 1] as number;
    for (let color = at; alpha > 0 && alpha < full && color < at + channels - 1; color++) {
      const straight = (Math.max(0, (data[color] as number) + alpha - full) * full) / alpha;
      data[color] = full === 1 ? straight : Math.round(straight);
    }
  }
}

export async function decodePsd({ file, createRaster, warn, pause }: DecodeContext): Promise<Raster> {
  const header = await readHeader(file);
  const bytes = await file.read();
  const psd = explained(() =>
    readPsd(bytes, {
      useRawData: true,
      skipLayerImageData: true,
      skipLinkedFilesData: true,
      imageResourcesWhitelist: ["versionInfo"],
    }),
  );
  if (psd.imageResources?.versionInfo?.hasRealMergedData === false) {
    throw new Error("It holds layers but no merged image. Save it again with Maximize Compatibility on.");
  }
  checkWhole(psd.rawCompositeData ?? new Uint8Array(), header);
  await pause();
  // ag-psd would remove a matte that is not there. Without the flag, it still reads a nameless channel as alpha.
  const flagged = psd.rawCompositeDataInfo?.globalAlpha === true && header.mode !== CMYK;
  const unflagged = { ...psd, imageResources: {}, rawCompositeDataInfo: { large: header.large, globalAlpha: false } };
  const rgba = explained(() => getCompositeImageData(flagged ? unflagged : psd))?.data;
  if (!rgba) throw cutOff();
  await pause();

  const opaque = header.bits === 32 ? 1 : 2 ** header.bits - 1;
  let hasAlpha = false;
  for (let at = 3; at < rgba.length && !hasAlpha; at += 4) hasAlpha = rgba[at] !== opaque;
  const extras = header.channels - (header.mode === CMYK ? 4 : header.mode === RGB ? 3 : 1);
  const named = psd.imageResources?.alphaChannelNames?.length ?? 0;
  if (extras > 1 || (named > 0 && extras === 1 && !hasAlpha && !flagged)) {
    warn("Its saved alpha channels were left out. Export it as TIFF or TGA to read one as alpha.");
  }
  const colors = header.mode <= GREY ? 1 : 3;
  const raster = createRaster(colors + (hasAlpha ? 1 : 0));
  const { data } = raster;
  for (let from = 0, to = 0; to < data.length; from += 4) {
    for (let color = 0; color < colors; color++) data[to++] = rgba[from + color] as number;
    if (hasAlpha) data[to++] = rgba[from + 3] as number;
  }
  if (flagged && hasAlpha) removeMatte(raster);
  return raster;
}
