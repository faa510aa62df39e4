// Copies, labels and dither lie still while the input rolls under them. Their own tests cover the wrap.
const skip = ["tiling"];

export default {
  shape: [{}, { props: { type: "star", radius: 2, profile: "round", scale: "1,0.4" } }],
  scatter: [
    { props: { layout: "even", scaleJitter: 1, angleJitter: 180, mode: "add" }, skip },
    { props: { layout: "grid", offset: 0.5, scale: 1.5, mode: "over" }, result: "random", skip },
  ],
  islands: [{ props: { angleJitter: 90 }, skip }, { result: "size" }],
  "slope-blur": { props: { samples: 4, strength: 3 } },
  palette: [
    { inputs: { swatches: "#804020" }, props: { colors: "#000,#fff,#48c" } },
    { inputs: { swatches: "#804020" }, props: { colors: "#000,#fff", dither: 1 }, skip },
  ],
};
