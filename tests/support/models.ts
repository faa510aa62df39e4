// Small models as OBJ text.

/** A unit square at `left`, facing +z. `uv` and `z` are functions of the place in it. */
export const square = ({ name = "", material = "", left = 0, uv = (s, t) => [s, t], z = (_s, _t) => 0 } = {}) => {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const face = (...numbers) => `f ${numbers.map((number) => (uv ? `${number}/${number}` : number)).join(" ")}`;
  return [
    name && `o ${name}`,
    material && `usemtl ${material}`,
    ...corners.map(([s, t]) => `v ${left + s} ${t} ${z(s, t)}`),
    ...(uv ? corners.map(([s, t]) => `vt ${uv(s, t).join(" ")}`) : []),
    face(-4, -3, -2),
    face(-4, -2, -1),
    "",
  ].join("\n");
};

/** A plane over the first few squares, whose normal is along (-0.06, -0.1, 1). */
export const slope = (material = "") =>
  [0, 1, 2, 3]
    .map((left) =>
      square({ left, material, uv: material ? undefined : null, z: (s, t) => 0.06 * (left + s) + 0.1 * t }),
    )
    .join("");

export const inTile = (u) => (s, t) => [u + s, t];
export const mirroredIn = (u) => (s, t) => [u + 1 - s, t];
