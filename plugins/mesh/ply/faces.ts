import type { MeshContext } from "texmill/sdk";
import { badIndex, damaged } from "../errors.js";
import { Growing } from "../growing.js";
import type { Table } from "./table.js";

/** Collects the lists of a table of faces as it is read: their corners, and perhaps a UV for each. */
export class Faces {
  readonly sizes: Growing<Uint32Array>;
  readonly corners: Growing<Uint32Array>;
  private readonly uvCounts = new Growing(Uint32Array);
  private readonly uvs = new Growing(Float32Array);

  constructor(table: Table, vertices: number, checkCount: MeshContext["checkCount"]) {
    const sizes = (this.sizes = new Growing(Uint32Array, table.count));
    const corners = (this.corners = new Growing(Uint32Array, 3 * table.count));
    let triangles = 0;
    const hasCorners = table.onList(["vertex_indices", "vertex_index"], (numbers, type, length) => {
      for (let corner = 0; corner < length; corner++) {
        const index = numbers.next(type);
        if (index >>> 0 !== index || index >= vertices) throw badIndex("vertex", index, vertices);
        corners.push(index);
      }
      sizes.push(length);
      triangles += Math.max(0, length - 2);
      // The header's count of faces has been checked already.
      if (triangles > table.count) checkCount(triangles, "triangles");
    });
    if (!hasCorners) throw damaged("Its faces have no list of vertices.");
    table.onList(["texcoord"], (numbers, type, length) => {
      for (let left = length; left > 0; left--) this.uvs.push(numbers.next(type));
      this.uvCounts.push(length);
    });
  }

  /** A UV for each corner. A face whose list is empty lies at 0, 0. */
  cornerUvs(): Float32Array | undefined {
    const [given, counts, sizes] = [this.uvs.values(), this.uvCounts.values(), this.sizes.values()];
    if (given.length === 0) return undefined;
    if (counts.some((count, face) => count > 0 && count !== 2 * (sizes[face] as number)))
      throw damaged("A face does not have one UV for each corner.");
    if (given.length === 2 * this.corners.length) return given;
    const all = new Float32Array(2 * this.corners.length);
    for (let face = 0, from = 0, to = 0; face < sizes.length; to += 2 * (sizes[face++] as number))
      for (let at = 0; at < (counts[face] as number); at++) all[to + at] = given[from++] as number;
    return all;
  }
}
