import { damaged } from "../errors.js";
import {
  IDENTITY,
  type Matrix,
  multiply,
  rotation,
  scaling,
  times,
  translation,
  transpose,
  type Vector,
} from "../matrix.js";
import type { FbxObject } from "./objects.js";

/** The axes in the order in which they turn, by the value of `RotationOrder`. */
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 0],
  [1, 0, 2],
  [2, 0, 1],
  [2, 1, 0],
] as const;
/** Values of `InheritType`. With 0, a child takes its parent's scale along its own axes. */
const [WHOLE_PARENT, WITHOUT_PARENTS_SCALE] = [1, 2];

/** A model's place in the world is `unscaled` times `scale`. `inherited` is the share of that which is not its own. */
interface Frame {
  readonly unscaled: Matrix;
  readonly scale: Matrix;
  readonly inherited: Matrix;
}

function euler(degrees: Vector, order = 0): Matrix {
  const turns = (ORDERS[order] ?? ORDERS[0]).map((axis) => {
    const half = (degrees[axis] * Math.PI) / 360;
    return rotation([...times(IDENTITY[axis], Math.sin(half)), Math.cos(half)]);
  });
  return multiply(...turns.reverse());
}

/** Maya's chain of offsets and pivots. They only move the origin, so a turn, a scale and an origin say it all. */
function localOf(model: FbxObject): { turn: Matrix; scale: Matrix; origin: Vector } {
  const isActive = model.number("RotationActive", 0) !== 0;
  const own = euler(model.vector("Lcl Rotation"), isActive ? model.number("RotationOrder", 0) : 0);
  const turn = isActive
    ? multiply(euler(model.vector("PreRotation")), own, transpose(euler(model.vector("PostRotation"))))
    : own;
  const scale = scaling(model.vector("Lcl Scaling", 1));
  const move = (name: string, sign = 1) => translation(times(model.vector(name), sign));
  const [, , , origin] = multiply(
    ...[move("Lcl Translation"), move("RotationOffset"), move("RotationPivot"), turn, move("RotationPivot", -1)],
    ...[move("ScalingOffset"), move("ScalingPivot"), scale, move("ScalingPivot", -1)],
  );
  return { turn, scale, origin };
}

function frameOf(model: FbxObject, parent: Frame): Frame {
  const { turn, scale, origin } = localOf(model);
  const moved = multiply(parent.unscaled, parent.scale, translation(origin));
  const inheritance = model.number("InheritType", 0);
  if (inheritance === WHOLE_PARENT) return { unscaled: multiply(moved, turn), scale, inherited: IDENTITY };
  const [x, y, z] = multiply(parent.unscaled, turn);
  const inherited = inheritance === WITHOUT_PARENTS_SCALE ? parent.inherited : parent.scale;
  return { unscaled: [x, y, z, moved[3]], scale: multiply(inherited, scale), inherited };
}

/** The length of the file's unit in metres, and what takes its axes to metres with Y up and Z to the front. */
export function axesOf(settings: FbxObject): { unit: number; matrix: Matrix } {
  const unit = settings.number("UnitScaleFactor", 1) / 100;
  if (!(unit > 0 && Number.isFinite(unit))) throw damaged(`Its unit is ${100 * unit} cm long.`);
  const axes = ["CoordAxis", "UpAxis", "FrontAxis"].map((name, usual) => ({
    axis: settings.number(name, usual),
    sign: settings.number(`${name}Sign`, 1) < 0 ? -1 : 1,
  }));
  if (String(axes.map(({ axis }) => axis).sort()) !== "0,1,2") throw damaged("Its three axes are not x, y and z.");
  const [x, y, z] = axes.map(({ axis, sign }) => times(IDENTITY[axis] as Vector, sign * unit)) as [
    Vector,
    Vector,
    Vector,
  ];
  return { unit, matrix: transpose([x, y, z, [0, 0, 0]]) };
}

/** Gives the function that tells where a model's geometry stands. */
export function placesIn(axes: Matrix): (model: FbxObject) => Matrix {
  const frames = new Map<FbxObject | undefined, Frame>([
    [undefined, { unscaled: axes, scale: IDENTITY, inherited: IDENTITY }],
  ]);
  const parentOf = (model: FbxObject) => model.targets.find(({ kind }) => kind === "Model");
  return (model) => {
    const line = new Set<FbxObject>();
    for (let next: FbxObject | undefined = model; next && !frames.has(next); next = parentOf(next)) {
      if (line.has(next)) throw damaged(`Its object ${JSON.stringify(next.name)} is its own parent.`);
      line.add(next);
    }
    for (const each of [...line].reverse()) frames.set(each, frameOf(each, frames.get(parentOf(each)) as Frame));
    const { unscaled, scale } = frames.get(model) as Frame;
    // The geometric transform moves the mesh alone: children do not inherit it.
    return multiply(
      unscaled,
      scale,
      translation(model.vector("GeometricTranslation")),
      euler(model.vector("GeometricRotation")),
      scaling(model.vector("GeometricScaling", 1)),
    );
  };
}
