import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { Growing } from "../growing.js";
import { triangulate } from "../polygons.js";

/** The indices of UVs or normals. While they equal those of the positions, as they often do, they take no room. */
class Indices {
  private own: Growing<Uint32Array> | undefined;

  constructor(private readonly positions: Growing<Uint32Array>) {}

  /** Called before the corner's position is pushed. */
  push(index: number, position: number): void {
    if (!this.own && index === position) return;
    if (!this.own) {
      this.own = new Growing(Uint32Array);
      for (const earlier of this.positions.values()) this.own.push(earlier);
    }
    this.own.push(index);
  }

  values(): Uint32Array | undefined {
    return this.own?.values();
  }
}

export interface Vertices {
  readonly positions: Float32Array;
  readonly uvs: Float32Array;
  readonly normals: Float32Array;
  readonly colors: Float32Array | undefined;
}

/** The polygons that have the same object, material and attributes. */
export class Faces {
  readonly sizes = new Growing(Uint32Array);
  readonly positions = new Growing(Uint32Array);
  readonly uvs = new Indices(this.positions);
  readonly normals = new Indices(this.positions);

  constructor(
    readonly name: string,
    readonly material: string,
    readonly hasUvs: boolean,
    readonly hasNormals: boolean,
  ) {}

  toPart({ positions, uvs, normals, colors }: Vertices): MeshPart {
    const corners = this.positions.values();
    const { pick, samePolygon } = triangulate(positions, corners, this.sizes.values());
    const attribute = (values: Float32Array, own?: Indices): MeshAttribute => ({
      values,
      indices: pick(own?.values() ?? corners),
    });
    return {
      name: this.name,
      material: this.material,
      position: attribute(positions),
      normal: this.hasNormals ? attribute(normals, this.normals) : undefined,
      uvs: this.hasUvs ? [attribute(uvs, this.uvs)] : [],
      color: colors && attribute(colors),
      samePolygon,
    };
  }
}
