// The flat view, in plain WebGL2: one triangle, cut to the map's rectangle.
import flat from "./flat.glsl";
import { directionOf } from "./light.js";
import { leadOf, SLOTS } from "./picture.js";
import { type Renderer, type Scene, surfaceUniforms, type Uniforms, windowOf } from "./scene.js";
import surface from "./surface.glsl";
import { Textures } from "./textures.js";

const VERTEX = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

interface Program {
  readonly program: WebGLProgram;
  readonly locations: Map<string, WebGLUniformLocation | null>;
}

function compile(gl: WebGL2RenderingContext, lit: boolean): Program {
  const program = gl.createProgram();
  const fragment = `#version 300 es\n${lit ? "#define LIT\n" : ""}${surface}${flat}`;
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
  private readonly programs = new Map<boolean, Program>();

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.textures = new Textures(gl);
  }

  draw(scene: Scene) {
    const { gl } = this;
    const { pictures, stage, rect, repeat, light } = scene;
    gl.viewport(0, 0, stage.width, stage.height);
    gl.disable(gl.SCISSOR_TEST);
    gl.clear(gl.COLOR_BUFFER_BIT);
    const lead = leadOf(pictures);
    if (!lead) return;

    const lit = !pictures.map;
    const program = this.programs.get(lit) ?? compile(gl, lit);
    this.programs.set(lit, program);
    gl.useProgram(program.program);

    const shown = windowOf(lead, scene.cell);
    const [width, height] = [rect.width / repeat, rect.height / repeat];
    const wholeWidth = width / shown.width;
    // A reduced preview is smoothed, since its pixels are not the map's.
    const crisp = scene.crisp && lead.scale === 1 && wholeWidth >= lead.width;
    SLOTS.forEach((slot, unit) => {
      const picture = pictures[slot];
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.uniform1i(this.locate(program, `${slot}Texture`), unit);
      if (!picture) return;
      const shrunk = picture.width > 1.001 * (crisp ? lead.width : wholeWidth);
      const exact = picture.width === lead.width && (crisp || wholeWidth === lead.width);
      this.textures.bind(slot, picture, {
        filter: shrunk ? "mipmap" : exact ? "nearest" : "linear",
        wrapX: repeat > 1 || lead.tile.includes("x"),
        wrapY: repeat > 1 || lead.tile.includes("y"),
      });
    });
    this.setUniforms(program, {
      ...surfaceUniforms(scene, lead),
      copyRect: [rect.x, stage.height - rect.y, width, height],
      pixelGrid: crisp ? [lead.width * shown.width, lead.height * shown.height] : [0, 0],
      checker: scene.checker,
      light: light.type === "point" ? [light.u, (-light.v * height) / width, light.height] : directionOf(light),
      lightReach: light.height,
    });

    const [across, down] = [Math.max(1, Math.round(rect.width)), Math.max(1, Math.round(rect.height))];
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(rect.x, stage.height - rect.y - down, across, down);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /** All it holds goes with its context. */
  dispose() {}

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
