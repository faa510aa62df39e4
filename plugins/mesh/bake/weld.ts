/** For each vertex, a number that all at the very same position share. The numbers run from 0 up to `count`. */
export function weld(positions: Float32Array): { readonly places: Uint32Array; readonly count: number } {
  const places = new Uint32Array(Math.floor(positions.length / 3));
  const bits = Math.ceil(Math.log2(1.5 * places.length + 2));
  // Open addressing. An entry is a vertex, plus 1.
  const table = new Uint32Array(2 ** bits);
  const point = new Float32Array(3);
  const words = new Int32Array(point.buffer);
  let count = 0;
  for (let vertex = 0; vertex < places.length; vertex++) {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) {
      // Adding 0 turns -0 into 0.
      point[axis] = (positions[3 * vertex + axis] as number) + 0;
      hash = Math.imul(hash ^ (hash >>> 15) ^ (words[axis] as number), 0x9e3779b1);
    }
    for (
      let slot = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) >>> (32 - bits);
      ;
      slot = (slot + 1) & (table.length - 1)
    ) {
      const other = (table[slot] as number) - 1;
      if (other < 0) {
        table[slot] = vertex + 1;
        places[vertex] = count++;
        break;
      }
      if (
        positions[3 * other] === point[0] &&
        positions[3 * other + 1] === point[1] &&
        positions[3 * other + 2] === point[2]
      ) {
        places[vertex] = places[other] as number;
        break;
      }
    }
  }
  return { places, count };
}
