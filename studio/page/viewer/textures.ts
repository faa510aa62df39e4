// Samples go to the GPU as they are, at their own depth, and only when they have changed.
import type { Picture } from "./picture.js";

export interface Sampling {
  readonly filter: "nearest" | "linear" | "mipmap";
  /** Whether a mipmapped texture keeps square pixels where it is magnified. */
  readonly crisp?: boolean;
  readonly wrapX: boolean;
  readonly wrapY: boolean;
}

interface Held {
  readonly texture: WebGLTexture;
  data?: Picture["data"];
  layout?: string;
  mipmapped?: boolean;
}

/** EXT_texture_norm16's formats, by channel count. */
const NORM16 = [0x822a, 0x822c, 0x8054, 0x805b];

/** WebGL makes no mipmaps for three channels of more than 8 bits. The fourth is never read. */
function padded(data: Uint16Array | Float32Array) {
  const wide = new (data instanceof Float32Array ? Float32Array : Uint16Array)((data.length / 3) * 4);
  for (let from = 0, to = 0; from < data.length; from += 3, to += 4) {
    wide[to] = data[from] as number;
    wide[to + 1] = data[from + 1] as number;
    wide[to + 2] = data[from + 2] as number;
  }
  return wide;
}

function floats(data: Uint16Array) {
  const result = new Float32Array(data.length);
  for (let index = 0; index < data.length; index++) result[index] = (data[index] as number) / 65535;
  return result;
}

export class Textures {
  private readonly held = new Map<string, Held>();
  private readonly hasNorm16: boolean;
  private readonly filtersFloats: boolean;
  private readonly mipmapsFloats: boolean;
  private readonly largest: number;

  constructor(private readonly gl: WebGL2RenderingContext) {
    const rendersFloats = Boolean(gl.getExtension("EXT_color_buffer_float"));
    this.hasNorm16 = Boolean(gl.getExtension("EXT_texture_norm16"));
    this.filtersFloats = rendersFloats && Boolean(gl.getExtension("OES_texture_float_linear"));
    this.mipmapsFloats = rendersFloats || Boolean(gl.getExtension("EXT_color_buffer_half_float"));
    this.largest = gl.getParameter(gl.MAX_TEXTURE_SIZE);
  }

  /** Binds the slot's texture to the active unit, with the picture in it. */
  bind(slot: string, picture: Picture, { filter, crisp, wrapX, wrapY }: Sampling): WebGLTexture {
    const { gl } = this;
    const held = this.held.get(slot) ?? { texture: gl.createTexture() };
    this.held.set(slot, held);
    gl.bindTexture(gl.TEXTURE_2D, held.texture);
    if (held.data !== picture.data) this.upload(held, picture);

    const mipmap = filter === "mipmap" && (this.mipmapsFloats || picture.data instanceof Uint8Array);
    if (mipmap && !held.mipmapped) gl.generateMipmap(gl.TEXTURE_2D);
    held.mipmapped ||= mipmap;
    const plain = filter === "nearest" ? gl.NEAREST : gl.LINEAR;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, mipmap ? gl.LINEAR_MIPMAP_LINEAR : plain);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, crisp ? gl.NEAREST : plain);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrapX ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrapY ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    return held.texture;
  }

  private upload(held: Held, picture: Picture) {
    const { gl } = this;
    const { width, height } = picture;
    if (Math.max(width, height) > this.largest) {
      throw new Error(
        `This map is ${width} × ${height}, and this browser can show ${this.largest} pixels a side at most. It can still be exported.`,
      );
    }
    let { data, channels } = picture;
    if (channels === 3 && !(data instanceof Uint8Array)) [data, channels] = [padded(data), 4];
    if (data instanceof Uint16Array && !this.hasNorm16) data = floats(data);

    const [type, formats] = this.storageOf(data);
    const stored = formats[channels - 1] as number;
    const format = [gl.RED, gl.RG, gl.RGB, gl.RGBA][channels - 1] as number;
    const layout = `${width} ${height} ${stored}`;
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    if (layout === held.layout) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, format, type, data);
    else gl.texImage2D(gl.TEXTURE_2D, 0, stored, width, height, 0, format, type, data);
    Object.assign(held, { data: picture.data, layout, mipmapped: false });
  }

  private storageOf(data: Picture["data"]): [type: number, formats: number[]] {
    const { gl } = this;
    if (data instanceof Uint8Array) return [gl.UNSIGNED_BYTE, [gl.R8, gl.RG8, gl.RGB8, gl.RGBA8]];
    if (data instanceof Uint16Array) return [gl.UNSIGNED_SHORT, NORM16];
    if (this.filtersFloats) return [gl.FLOAT, [gl.R32F, gl.RG32F, gl.RGB32F, gl.RGBA32F]];
    // Many tablets can filter only half floats.
    return [gl.FLOAT, [gl.R16F, gl.RG16F, gl.RGB16F, gl.RGBA16F]];
  }
}
