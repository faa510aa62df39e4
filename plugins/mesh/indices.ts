/** 0, 1, 2 and so on. */
export function sequence(length: number): Uint32Array {
  const indices = new Uint32Array(length);
  for (let at = 0; at < length; at++) indices[at] = at;
  return indices;
}

/** The value at each of `places`. */
export function gather(values: ArrayLike<number>, places: Uint32Array): Uint32Array {
  const gathered = new Uint32Array(places.length);
  for (let at = 0; at < places.length; at++) gathered[at] = values[places[at] as number] as number;
  return gathered;
}
