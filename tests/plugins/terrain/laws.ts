export default {
  "thermal-erosion": { props: { relief: "50%", radius: 3, iterations: 4 } },
  // The rain lies still while the terrain rolls under it. Its own test covers the wrap.
  "hydraulic-erosion": { props: { strength: 0.1, detail: 2 }, skip: ["tiling"] },
};
