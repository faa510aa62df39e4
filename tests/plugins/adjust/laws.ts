export default {
  perspective: { skip: ["tiling"] },
  blend: [{}, { props: { mode: "hue", linear: true } }, { props: { mode: "divide", opacity: 0.5 } }],
  curves: { props: { points: "0:0,0.3:0.6,1:1" } },
  levels: { props: { from: "0.2,0.8", gamma: 2.2 } },
  // Strokes lie still while the source rolls under them. Its own tests cover the wrap.
  paint: {
    props: {
      strokes: "raise size=40% 0,0,0.3 1.2,0.7; smooth size=30% 0.1,0.9 0.6,0.2; flatten 0.5,0.5; erase 0,0 1,0",
    },
    skip: ["tiling"],
  },
  // Rolling the source rolls a resized or turned result by another amount. Their own tests cover the wrap.
  resize: [
    { props: { size: undefined, scale: 0.6 }, skip: ["tiling"] },
    { props: { size: undefined, scale: 1.3, alignCorners: true }, skip: ["tiling"] },
  ],
  seamless: [{}, { props: { keepSize: false, overlap: 0.5, equalize: false } }],
  transform: [{ props: { offsetX: 2.5, offsetY: -7 } }, { props: { rotate: 33, expand: true }, skip: ["tiling"] }],
  // Its noise lies still while the input rolls under it.
  turbulence: { skip: ["tiling"] },
};
