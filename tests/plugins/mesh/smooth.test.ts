import { Vector3 } from "three";
import { expect, test } from "vitest";
import { smoothNormals } from "../../../plugins/mesh/bake/smooth.js";

/** The sides of a prism and its top, with no vertex shared, as in an STL. */
function prism(sides) {
  const rim = (at, z) => [
    Math.cos((2 * Math.PI * (at % sides)) / sides),
    Math.sin((2 * Math.PI * (at % sides)) / sides),
    z,
  ];
  const corners = Array.from({ length: sides }, (_, at) => [
    ...[rim(at, 0), rim(at + 1, 0), rim(at + 1, 1), rim(at, 0), rim(at + 1, 1), rim(at, 1)],
    ...[rim(at, 1), rim(at + 1, 1), [0, 0, 1]],
  ]).flat();
  const { values, indices } = smoothNormals({
    values: Float32Array.from(corners.flat()),
    indices: Uint32Array.from(corners.keys()),
  });
  return corners.map(([x, y], at) => ({ at, x, y, normal: new Vector3().fromArray(values, 3 * indices[at]) }));
}

test.each([7, 32])("edges under 60° are smooth, and the rim is hard, with %i sides", (sides) => {
  for (const { at, x, y, normal } of prism(sides))
    expect(normal.distanceTo(at % 9 < 6 ? new Vector3(x, y, 0) : new Vector3(0, 0, 1))).toBeLessThan(1e-5);
});

test.each([4, 6])("edges of 60° or more are hard, with %i sides", (sides) => {
  for (const { at, normal } of prism(sides).filter(({ at }) => at % 9 < 6)) {
    const angle = (2 * Math.PI * (Math.floor(at / 9) + 0.5)) / sides;
    expect(normal.distanceTo(new Vector3(Math.cos(angle), Math.sin(angle), 0))).toBeLessThan(1e-5);
  }
});
