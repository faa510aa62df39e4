// Grids and noise lie still while the input rolls under them. Their own tests cover the wrap.
const skip = ["tiling"];

export default {
  noise: [
    {},
    { props: { type: "simplex", tile: "xy", erosion: 1, octaves: 2, turbulencePower: 0.1 } },
    { props: { type: "voronoi", feature: "edges", projection: "sphere" } },
    { props: { type: "simplex", octaves: 2, phase: 0.3, tile: "xy" } },
  ],
  expression: [
    { props: { code: "mix(a, b, c) * alpha(d)" } },
    { props: { code: "sample(a, turbulence(uv, power: 0.1), filter: cubic)" }, skip },
  ],
  grid: { props: { cell: 5, dash: 2, alternateFill: "#00000040" }, skip },
};
