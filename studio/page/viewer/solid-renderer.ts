// The 3D view. three.js gives the shapes and the camera; the textures and the shading are those of the flat view,
// since its own materials take neither 16-bit samples nor every normal convention.
import {
  BoxGeometry,
  type BufferGeometry,
  DoubleSide,
  ExternalTexture,
  GLSL3,
  Mesh,
  PerspectiveCamera,
  PlaneGeometry,
  RawShaderMaterial,
  SphereGeometry,
  WebGLRenderer,
} from "three";
import type { Shape } from "./layout.js";
import { directionOf } from "./light.js";
import { leadOf, SLOTS } from "./picture.js";
import { type Renderer, type Scene, surfaceUniforms } from "./scene.js";
import solid from "./solid.glsl";
import surface from "./surface.glsl";
import { Textures } from "./textures.js";

const VERTEX = `
uniform mat4 modelViewMatrix, projectionMatrix;
uniform mat3 normalMatrix;
uniform vec2 copies;
in vec3 position, normal;
in vec4 tangent;
in vec2 uv;
out vec3 surfacePosition, surfaceNormal, surfaceTangent;
out vec2 copy;

void main() {
  surfacePosition = (modelViewMatrix * vec4(position, 1.0)).xyz;
  surfaceNormal = normalMatrix * normal;
  surfaceTangent = mat3(modelViewMatrix) * tangent.xyz;
  copy = vec2(uv.x, 1.0 - uv.y) * copies;
  gl_Position = projectionMatrix * vec4(surfacePosition, 1.0);
}`;

/** Each is about 1 from its centre to its outline, and has its front at `front`. */
const SOLIDS: Record<Shape, { readonly make: () => BufferGeometry; readonly front: number }> = {
  plane: { make: () => new PlaneGeometry(2.5, 2.5), front: 0.3 },
  sphere: { make: () => new SphereGeometry(1, 96, 48), front: 1 },
  cube: { make: () => new BoxGeometry(1.25, 1.25, 1.25), front: 1 },
};
const DISTANCE = 5;
/** Half the stage's shorter side, at the distance of the shape. */
const HALF_VIEW = 1.2;
const ANISOTROPY = 8;

const materialOf = (defines: Record<string, boolean>) =>
  new RawShaderMaterial({
    glslVersion: GLSL3,
    defines,
    vertexShader: VERTEX,
    fragmentShader: surface + solid,
    side: DoubleSide,
  });

export class SolidRenderer implements Renderer {
  private readonly renderer: WebGLRenderer;
  private readonly textures: Textures;
  private readonly anisotropy: EXT_texture_filter_anisotropic | null;
  private readonly camera = new PerspectiveCamera();
  private readonly mesh = new Mesh();
  private readonly materials = { map: materialOf({}), lit: materialOf({ LIT: true }) };
  private readonly geometries = new Map<Shape, BufferGeometry>();

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.renderer = new WebGLRenderer({ canvas: gl.canvas, context: gl });
    this.renderer.setClearAlpha(0);
    this.textures = new Textures(gl);
    this.anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
    this.mesh.position.z = -DISTANCE;
  }

  draw(scene: Scene) {
    const { gl, renderer, camera, mesh } = this;
    const { pictures, stage, rect, repeat, light } = scene;
    const lead = leadOf(pictures);
    if (!lead || !scene.solid) return renderer.clear();
    const { shape, orbit } = scene.solid;

    const material = pictures.map ? this.materials.map : this.materials.lit;
    const [wrapX, wrapY] = [lead.tile.includes("x"), lead.tile.includes("y")];
    const sampling = { filter: "mipmap", crisp: scene.crisp, wrapX, wrapY } as const;
    for (const slot of SLOTS) {
      const picture = pictures[slot];
      const texture = picture && this.textures.bind(slot, picture, sampling);
      if (texture && this.anisotropy) {
        gl.texParameterf(gl.TEXTURE_2D, this.anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, scene.crisp ? 1 : ANISOTROPY);
      }
      material.uniforms[`${slot}Texture`] = { value: texture ? new ExternalTexture(texture) : null };
    }
    // three.js must forget what it believes to be bound.
    renderer.resetState();

    const halfView = HALF_VIEW / orbit.zoom;
    const above = light.height * 2 * HALF_VIEW;
    const point = [(light.u * 2 - 1) * halfView, (1 - light.v * 2) * halfView, SOLIDS[shape].front + above - DISTANCE];
    // An oblong map is repeated along its shorter side, so that its pixels stay about square.
    const aspect = shape === "plane" ? 1 : rect.width / rect.height;
    const [across, down] = [1 / aspect, aspect].map((count) => repeat * Math.max(1, Math.round(count))) as [
      number,
      number,
    ];
    const uniforms = {
      ...surfaceUniforms(scene, lead),
      // A sphere's equator is twice as long as the way from pole to pole.
      copies: [shape === "sphere" ? 2 * across : across, down],
      light: light.type === "point" ? point : directionOf(light),
      lightReach: above,
    };
    for (const [name, value] of Object.entries(uniforms)) material.uniforms[name] = { value };

    const diagonal = Math.hypot(rect.width, rect.height);
    if (shape === "plane") mesh.scale.set(rect.width / diagonal, rect.height / diagonal, 1);
    else mesh.scale.setScalar(1);
    mesh.rotation.set(orbit.pitch, orbit.yaw, 0);
    mesh.geometry = this.geometryOf(shape);
    mesh.material = material;

    camera.aspect = stage.width / stage.height;
    camera.fov = (360 / Math.PI) * Math.atan(halfView / Math.min(1, camera.aspect) / DISTANCE);
    camera.updateProjectionMatrix();
    renderer.setViewport(0, 0, stage.width, stage.height);
    renderer.render(mesh, camera);
  }

  dispose() {
    this.renderer.dispose();
  }

  private geometryOf(shape: Shape) {
    let geometry = this.geometries.get(shape);
    if (!geometry) {
      geometry = SOLIDS[shape].make();
      geometry.computeTangents();
      this.geometries.set(shape, geometry);
    }
    return geometry;
  }
}
