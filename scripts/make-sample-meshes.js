// Builds the crate in examples/samples, in metres with y up. It is committed, so this runs only when it should change.
import { writeFileSync } from "node:fs";
import { Matrix4, Vector3 } from "three";

const HALF = new Vector3(0.6, 0.4, 0.4);
/** The width of the frame's beams, and how far below them the planks lie. */
const [BEAM, RECESS] = [0.11, 0.024];
/** How far a corner plate runs along a beam, and how far it stands above it. */
const [PLATE, PLATE_RISE] = [0.23, 0.008];
const [WOOD, DARK_WOOD, IRON, STEEL] = [
  [0.76, 0.57, 0.35],
  [0.56, 0.38, 0.22],
  [0.33, 0.37, 0.41],
  [0.68, 0.69, 0.7],
];

const vector = (...values) => new Vector3(...values);
const SIGNS = [-1, 1];
/** The corners of a rectangle, anticlockwise. */
const AROUND = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

let state = 7;
/** From -1 to 1. */
function random() {
  state = (Math.imul(state, 1664525) + 1013904223) | 0;
  return state / 2 ** 31;
}

/** Each has its half sizes, its middle in the UV layout, and a matrix from its own space, where z is the height above it. */
const SIDES = [
  { right: [1, 0, 0], up: [0, 1, 0], middle: [0.6, 0.4] },
  { right: [-1, 0, 0], up: [0, 1, 0], middle: [1.8, 0.4] },
  { right: [1, 0, 0], up: [0, 0, -1], middle: [0.6, 1.2] },
  { right: [1, 0, 0], up: [0, 0, 1], middle: [1.8, 1.2] },
  { right: [0, 0, -1], up: [0, 1, 0], middle: [0.4, 2] },
  { right: [0, 0, 1], up: [0, 1, 0], middle: [1.2, 2] },
].map(({ right, up, middle }) => {
  const axes = [vector(...right), vector(...up), vector(...right).cross(vector(...up))];
  const [width, height, depth] = axes.map((axis) => Math.abs(axis.dot(HALF)));
  const matrix = new Matrix4().makeBasis(...axes).setPosition(axes[2].clone().multiplyScalar(depth));
  return { width, height, middle, matrix };
});
const LAYOUT_SIDE = 2.4;

/** `parts` has each part's polygons by its name. A corner has `position` and `normal`, and may have `uv` and `color`. */
function writeObj(path, parts, material) {
  const tables = { v: new Map(), vt: new Map(), vn: new Map() };
  const indexOf = (table, values) => {
    const text = values.map((value) => +value.toFixed(4)).join(" ");
    if (!table.has(text)) table.set(text, table.size + 1);
    return table.get(text);
  };
  const cornerText = ({ position, normal, uv, color = [] }) =>
    [
      indexOf(tables.v, [...position, ...color.map((value) => +value.toFixed(2))]),
      uv ? indexOf(tables.vt, uv) : "",
      indexOf(tables.vn, [...normal]),
    ].join("/");
  const faces = Object.entries(parts).flatMap(([name, polygons]) => [
    `o ${name}`,
    ...(material ? [`usemtl ${material}`] : []),
    ...polygons.map((corners) => `f ${corners.map(cornerText).join(" ")}`),
  ]);
  const vertices = Object.entries(tables).flatMap(([key, table]) => [...table.keys()].map((text) => `${key} ${text}`));
  writeFileSync(path, `${["# Made by scripts/make-sample-meshes.js", ...vertices, ...faces].join("\n")}\n`);
}

const moved = (corner, matrix) => ({
  ...corner,
  position: corner.position.clone().applyMatrix4(matrix),
  normal: corner.normal.clone().transformDirection(matrix),
});
const placed = (polygons, matrix) => polygons.map((corners) => corners.map((corner) => moved(corner, matrix)));
const at = (x, y, z, turn = 0) => new Matrix4().makeRotationZ(turn).setPosition(x, y, z);

/** Joins loops of corners, from the outermost in, and closes the last. */
const loft = (loops) => [
  ...loops.slice(1).flatMap((inner, level) =>
    inner.map((_, index) => {
      const next = (index + 1) % inner.length;
      return [loops[level][index], loops[level][next], inner[next], inner[index]];
    }),
  ),
  loops.at(-1),
];

/** One island: half a chamfer, the frame, a slope and the panel. Flat faces keep their own normal, so rays meet them squarely. */
function lowSide({ width, height, middle, matrix }) {
  const [chamfer, gutter] = [0.007, 0.012];
  const profile = [
    [chamfer, -chamfer],
    [2 * chamfer, 0],
    [BEAM - 0.018, 0],
    [BEAM + 0.004, -RECESS],
  ];
  const loops = profile.map(([inset, z], level) =>
    AROUND.map(([x, y]) => {
      const inLayout = level === 0 ? gutter : inset + gutter - 0.005;
      return {
        position: vector(x * (width - inset), y * (height - inset), z),
        normal: level === 0 ? vector(x, y, 1) : vector(0, 0, 1),
        uv: [middle[0] + x * (width - inLayout), middle[1] + y * (height - inLayout)].map((at) => at / LAYOUT_SIDE),
      };
    }),
  );
  return placed(loft(loops), matrix).flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
}

/** A box of these half sizes. Each corner has the normal of the flat face that it is on, so the bevels look round. */
function bevelledBox(half, bevel, color, fade = 0) {
  const [shade, lengthwise] = [1 + fade * random(), fade * random()];
  const longest = half.indexOf(Math.max(...half));
  const corner = (signs, face) => ({
    position: vector(...signs.map((sign, axis) => sign * (half[axis] - (axis === face ? 0 : bevel)))),
    normal: vector().setComponent(face, signs[face]),
    color: color.map((value) => value * (shade + lengthwise * signs[longest])),
  });
  const polygons = [0, 1, 2].flatMap((axis) => {
    const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
    const on = (face, ...signs) =>
      corner(
        signs.map((_, index) => signs[(index + 3 - axis) % 3]),
        face,
      );
    const flats = SIGNS.map((a) => AROUND.map(([b, c]) => on(axis, a, b, c)));
    const edges = AROUND.map(([b, c]) => AROUND.map(([a, side]) => on(side < 0 ? second : third, a, b, c)));
    return [...flats, ...edges];
  });
  const tips = SIGNS.flatMap((x) => AROUND.map(([y, z]) => [0, 1, 2].map((face) => corner([x, y, z], face))));
  return [...polygons, ...tips].map((corners) => {
    const [a, b, c] = corners.map(({ position }) => position);
    return b.clone().sub(a).cross(c.clone().sub(a)).dot(a) > 0 ? corners : corners.toReversed();
  });
}

/** A round head, whose rim is sunk into what it holds. */
function bolt(radius) {
  const loop = (share, z, lean) =>
    Array.from({ length: 8 }, (_, index) => {
      const [x, y] = [Math.cos((index * Math.PI) / 4), Math.sin((index * Math.PI) / 4)];
      return {
        position: vector(share * x, share * y, z).multiplyScalar(radius),
        normal: vector(lean * x, lean * y, 1),
        color: STEEL,
      };
    });
  return loft([loop(1, -0.1, 2), loop(0.5, 0.5, 0.3)]);
}

function planks({ width, height }) {
  const count = 5;
  const half = (height - BEAM) / count;
  return Array.from({ length: count }, (_, index) =>
    placed(
      bevelledBox([width - BEAM / 2, half - 0.002, 0.015], 0.008, WOOD, 0.1),
      at(0, (2 * index + 1 - count) * half, -RECESS - 0.015 + 0.002 * random()).multiply(
        new Matrix4().makeRotationX(0.05 * random()),
      ),
    ),
  ).flat();
}

const braceTurn = ({ width, height }) => Math.atan2(height - BEAM, width - BEAM);
const braceLength = ({ width, height }) => Math.hypot(height - BEAM, width - BEAM);
const brace = (side) =>
  placed(bevelledBox([braceLength(side), 0.055, 0.02], 0.015, DARK_WOOD, 0.08), at(0, 0, -0.028, braceTurn(side)));

function bolts(side) {
  const { width, height } = side;
  const [near, far] = [BEAM / 2, PLATE - BEAM / 2];
  const onPlates = AROUND.flatMap(([x, y]) => [
    at(x * (width - far), y * (height - near), PLATE_RISE),
    at(x * (width - near), y * (height - far), PLATE_RISE),
  ]);
  const onBrace = SIGNS.map((end) =>
    at(0, 0, -0.008, braceTurn(side)).multiply(at(end * 0.7 * braceLength(side), 0, 0)),
  );
  return [...onPlates, ...onBrace].flatMap((matrix) => placed(bolt(0.02), matrix));
}

/** Calls `make` for each of the twelve edges, with half its length and a matrix from a space whose x runs along it. */
const alongEdges = (make) =>
  [0, 1, 2].flatMap((axis) => {
    const axes = [0, 1, 2].map((step) => vector().setComponent((axis + step) % 3, 1));
    const [length, second, third] = axes.map((each) => each.dot(HALF));
    return AROUND.flatMap(([y, z]) =>
      placed(
        make(length),
        new Matrix4().makeBasis(...axes).multiply(at(0, y * (second - BEAM / 2), z * (third - BEAM / 2))),
      ),
    );
  });
const beam = (length) => bevelledBox([length - BEAM / 2, BEAM / 2, BEAM / 2], 0.018, DARK_WOOD, 0.08);
/** Three of these meet at a corner, and make an L on each side. */
const plates = (length) =>
  SIGNS.flatMap((end) =>
    placed(
      bevelledBox(
        [PLATE / 2, BEAM / 2, BEAM / 2].map((half) => half + PLATE_RISE),
        0.014,
        IRON,
      ),
      at(end * (length - PLATE / 2), 0, 0),
    ),
  );

const onSides = (make) => SIDES.flatMap((side) => placed(make(side), side.matrix));
/** Seen between the planks, where rays would otherwise pass through. */
const lining = bevelledBox([...HALF.clone().subScalar(RECESS + 0.012)], 0.004, [0.16, 0.11, 0.07]);

writeObj("examples/samples/crate-low.obj", { Crate_low: SIDES.flatMap(lowSide) }, "Crate");
writeObj("examples/samples/crate-high.obj", {
  Crate_high_planks: [...onSides(planks), ...lining],
  Crate_high_frame: alongEdges(beam),
  Crate_high_braces: onSides(brace),
  Crate_high_plates: alongEdges(plates),
  Crate_high_bolts: onSides(bolts),
});
