// The flat view, in plain WebGL2: one triangle, cut to the map's rectangle.
import flat from "./flat.glsl";
import { directionOf } from "./light.js";
import { SLOTS } from "./picture.js";
import {
  definesOf,
  footprintOf,
  type Renderer,
  type Scene,
  type Side,
  sidesOf,
  surfaceUniforms,
  type Uniforms,
  windowOf,
} from "./scene.js";
import surface from "./surface.glsl";
import { Textures } from "./textures.js";

const VERTEX = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

/** `--canvas` of theme.css. */
const BACKGROUND = [0x14 / 255, 0x15 / 255, 0x17 / 255] as const;

interface Program {
  readonly program: WebGLProgram;
  readonly locations: Map<string, WebGLUniformLocation | null>;
}

function compile(gl: WebGL2RenderingContext, defines: string): Program {
  const program = gl.createProgram();
  const fragment = `#version 300 es\n${defines}${surface}${flat}`;
  for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX] as const, [gl.FRAGMENT_SHADER, fragment] as const]) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(`This browser could not compile the viewer's shader: ${gl.getProgramInfoLog(program)}`);
  }
  return { program, locations: new Map() };
}

export class FlatRenderer implements Renderer {
  private readonly textures: Textures;
  private readonly programs = new Map<string, Program>();

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.textures = new Textures(gl);
    gl.clearColor(...BACKGROUND, 1);
  }

  draw(scene: Scene) {
    const { gl } = this;
    gl.viewport(0, 0, scene.stage.width, scene.stage.height);
    gl.disable(gl.SCISSOR_TEST);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.SCISSOR_TEST);
    for (const side of sidesOf(scene)) this.drawSide(scene, side);
  }

  /** All it holds goes with its context. */
  dispose() {}

  private drawSide(scene: Scene, { name, pictures, lead, left, right }: Side) {
    const { gl } = this;
    const { stage, rect, repeat, light } = scene;
    const defines = definesOf(pictures, light) + (scene.reflects && pictures.metallic ? "#define SHEEN\n" : "");
    const program = this.programs.get(defines) ?? compile(gl, defines);
    this.programs.set(defines, program);
    gl.useProgram(program.program);

    const shown = windowOf(lead, scene.cell);
    const [width, height] = [rect.width / repeat, rect.height / repeat];
    const wholeWidth = width / shown.width;
    const footprint = Math.max(1 / wholeWidth, footprintOf(scene, lead));
    // A reduced preview is smoothed, since its pixels are not the map's.
    const crisp = scene.crisp && lead.scale === 1 && footprint * lead.width <= 1.001;
    SLOTS.forEach((slot, unit) => {
      const picture = pictures[slot];
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.uniform1i(this.locate(program, `${slot}Texture`), unit);
      if (!picture) return;
      const texels = picture.width * footprint;
      const shrunk = texels > 1.001;
      const exact = picture.width === lead.width && (crisp || Math.abs(wholeWidth - lead.width) < 1e-6);
      gl.uniform1f(this.locate(program, `${slot}Level`), shrunk ? Math.log2(texels) : 0);
      this.textures.bind(`${name} ${slot}`, picture, {
        filter: shrunk ? "mipmap" : exact ? "nearest" : "linear",
        wrapX: repeat > 1 || lead.tile.includes("x"),
        wrapY: repeat > 1 || lead.tile.includes("y"),
      });
    });
    this.setUniforms(program, {
      ...surfaceUniforms(scene, pictures, lead),
      copyRect: [rect.x, stage.height - rect.y, 1 / width, 1 / height],
      pixelGrid: crisp ? [lead.width * shown.width, lead.height * shown.height] : [0, 0],
      checker: scene.checker,
      light: light.type === "point" ? [light.u, (-light.v * height) / width, light.height] : directionOf(light),
      lightReach: light.height,
    });

    const [x, top] = [Math.round(rect.x), Math.round(rect.y)];
    const across = Math.max(1, Math.round(rect.x + rect.width) - x);
    const down = Math.max(1, Math.round(rect.y + rect.height) - top);
    const from = Math.max(left, x);
    gl.scissor(from, stage.height - top - down, Math.max(0, Math.min(right, x + across) - from), down);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  private locate({ program, locations }: Program, name: string) {
    if (!locations.has(name)) locations.set(name, this.gl.getUniformLocation(program, name));
    return locations.get(name) ?? null;
  }

  private setUniforms(program: Program, uniforms: Uniforms) {
    for (const [name, value] of Object.entries(uniforms)) {
      const values = [value].flat();
      this.gl[`uniform${values.length as 1 | 2 | 3 | 4}fv`](this.locate(program, name), values);
    }
  }
}
