// The 3D view. three.js gives the shapes, the camera and the environment's blur; the textures and the shading are those
// of the flat view, since its own materials take neither 16-bit samples nor every normal convention.
import {
  DoubleSide,
  ExternalTexture,
  GLSL3,
  Mesh,
  PerspectiveCamera,
  RawShaderMaterial,
  ShaderChunk,
  WebGLRenderer,
} from "three";
import { blurredEnvironment } from "./environment.js";
import { directionOf } from "./light.js";
import { leadOf, type Picture, SLOTS, stretchOf } from "./picture.js";
import {
  definesOf,
  footprintOf,
  type Renderer,
  type Scene,
  type Side,
  type Staging,
  type Surroundings,
  sidesOf,
  surfaceUniforms,
} from "./scene.js";
import fragment from "./solid.glsl";
import vertex from "./solid-vertex.glsl";
import { createSolid, type Solid } from "./solids.js";
import surface from "./surface.glsl";
import { Textures } from "./textures.js";

const DISTANCE = 5;
/** Half the stage's shorter side, at the distance of the shape. */
const HALF_VIEW = 1.2;
const ANISOTROPY = 8;
/** The shares of a map over which displacement fades out. Near a pole the map is squeezed, and bumps would be spikes. */
const [SEAM, POLE] = [0.03, 0.15];
const TONE_MAPPING = `precision highp float;\n${ShaderChunk.tonemapping_pars_fragment}\n`;

export class SolidRenderer implements Renderer {
  private readonly renderer: WebGLRenderer;
  private readonly textures: Textures;
  private readonly anisotropy: EXT_texture_filter_anisotropic | null;
  private readonly canBlur: boolean;
  private readonly camera = new PerspectiveCamera();
  private readonly mesh = new Mesh();
  private readonly materials = new Map<string, RawShaderMaterial>();
  private solid: (Solid & { readonly form: unknown; readonly fine: boolean }) | undefined;
  private readonly environments = new Map<Surroundings["source"], ReturnType<typeof blurredEnvironment>>();

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.renderer = new WebGLRenderer({ canvas: gl.canvas, context: gl });
    this.renderer.setClearAlpha(0);
    this.textures = new Textures(gl);
    this.anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
    this.canBlur = ["float", "half_float"].some((type) => gl.getExtension(`EXT_color_buffer_${type}`));
    this.mesh.position.z = -DISTANCE;
    this.mesh.frustumCulled = false;
  }

  draw(scene: Scene) {
    const { renderer, camera, mesh } = this;
    const { stage, rect, solid: staging } = scene;
    const form = staging?.shape === "mesh" ? staging.corners : staging?.shape;
    renderer.setScissorTest(false);
    if (!leadOf(scene.pictures) || !staging || !form) return renderer.clear();
    const { shape, orbit } = staging;

    const fine = staging.displacement > 0;
    if (this.solid?.form !== form || this.solid.fine !== fine) {
      this.solid?.geometry.dispose();
      this.solid = { ...createSolid(form, fine), form, fine };
    }
    const diagonal = Math.hypot(rect.width, rect.height);
    if (shape === "plane") mesh.scale.set(rect.width / diagonal, rect.height / diagonal, 1);
    else mesh.scale.setScalar(1);
    mesh.rotation.set(orbit.pitch, orbit.yaw, 0);
    mesh.geometry = this.solid.geometry;
    camera.aspect = stage.width / stage.height;
    camera.fov = (360 / Math.PI) * Math.atan(HALF_VIEW / orbit.zoom / Math.min(1, camera.aspect) / DISTANCE);
    camera.updateProjectionMatrix();

    for (const side of sidesOf(scene)) {
      mesh.material = this.dress(scene, side, staging, this.solid);
      // three.js must forget what it believes to be bound.
      renderer.resetState();
      renderer.setViewport(0, 0, stage.width, stage.height);
      renderer.setScissor(side.left, 0, side.right - side.left, stage.height);
      renderer.setScissorTest(true);
      renderer.render(mesh, camera);
    }
  }

  dispose() {
    this.renderer.dispose();
  }

  /** The material for one side of the stage, with its textures and uniforms set. */
  private dress(scene: Scene, { name, pictures, lead }: Side, staging: Staging, solid: Solid) {
    const { rect, repeat, light } = scene;
    const { shape, orbit, surroundings } = staging;
    const environment = surroundings && !pictures.map && this.canBlur ? this.blurred(surroundings.source) : undefined;
    const height = staging.displacement > 0 ? pictures.height : undefined;
    const material = this.materialOf(
      `${definesOf(pictures, light)}${environment ? "#define ENVIRONMENT\n" : ""}${height ? "#define DISPLACED\n" : ""}`,
    );
    for (const slot of [...SLOTS, "height"] as const) {
      const picture = slot === "height" ? height : pictures[slot];
      const texture = picture && this.bind(`${name} ${slot}`, picture, lead, scene.crisp && slot !== "height");
      material.uniforms[`${slot}Texture`] = { value: texture ?? null };
    }

    const halfView = HALF_VIEW / orbit.zoom;
    const above = light.height * 2 * HALF_VIEW;
    const point = [(light.u * 2 - 1) * halfView, (1 - light.v * 2) * halfView, solid.front + above - DISTANCE];
    // An oblong map is repeated along its shorter side, so that its pixels stay about square.
    const aspect = shape === "plane" || shape === "mesh" ? 1 : rect.width / rect.height;
    const copiesFor = (count: number) => repeat * Math.max(1, Math.round(count));
    // A sphere's equator is twice as long as the way from pole to pole.
    const across = copiesFor(1 / aspect) * (shape === "sphere" ? 2 : 1);
    const [low, high] = (height && stretchOf(height)) ?? [0, 1];
    const turn = ((surroundings?.turn ?? 0) * Math.PI) / 180;
    const pinned = {
      plane: [0, 0],
      mesh: [0, 0],
      cube: [SEAM, SEAM],
      sphere: [lead.tile.includes("x") ? 0 : SEAM, POLE],
    };
    const uniforms = {
      ...surfaceUniforms(scene, pictures, lead),
      copies: [across, copiesFor(aspect)],
      leastFootprint: footprintOf(scene, lead),
      light: light.type === "point" ? point : directionOf(light),
      lightReach: above,
      environment: environment ?? null,
      environmentBrightness: surroundings?.brightness ?? 0,
      environmentTurn: [Math.cos(turn), Math.sin(turn)],
      toneMappingExposure: 1,
      depth: ((staging.displacement / 100) * solid.span * this.mesh.scale.x) / across,
      // Detail that is finer than the vertices would make them flicker.
      heightLevel: Math.max(0, Math.log2(((height?.width ?? 1) * across) / solid.segments)),
      heightStretch: [low, high - low || 1],
      pinned: pinned[shape],
    };
    for (const [uniform, value] of Object.entries(uniforms)) material.uniforms[uniform] = { value };
    material.uniformsNeedUpdate = true;
    return material;
  }

  private bind(key: string, picture: Picture, { tile }: Picture, crisp: boolean) {
    const { gl, anisotropy } = this;
    const sampling = { filter: "mipmap", crisp, wrapX: tile.includes("x"), wrapY: tile.includes("y") } as const;
    const texture = this.textures.bind(key, picture, sampling);
    if (anisotropy) gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, crisp ? 1 : ANISOTROPY);
    return new ExternalTexture(texture);
  }

  private materialOf(defines: string) {
    const material =
      this.materials.get(defines) ??
      new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader: `precision highp float;\n${defines}${vertex}`,
        fragmentShader: TONE_MAPPING + defines + surface + fragment,
        side: DoubleSide,
      });
    this.materials.set(defines, material);
    return material;
  }

  private blurred(source: Surroundings["source"]) {
    if (!this.environments.has(source)) {
      for (const [known, target] of this.environments)
        if (typeof known !== "string" && typeof source !== "string" && this.environments.delete(known))
          target.dispose();
      this.renderer.resetState();
      this.environments.set(source, blurredEnvironment(this.renderer, source));
    }
    return this.environments.get(source)?.texture;
  }
}
