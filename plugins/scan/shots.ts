// Pairs each photo with its light, and refuses a set from which no normal can be found.
import type { ImageFile } from "texmill/sdk";

/** Right, up, and towards the camera. */
export type Direction = readonly [x: number, y: number, z: number];

export interface Shot {
  readonly photo: ImageFile;
  /** Towards the light, of length 1. */
  readonly light: Direction;
}

type Shots = readonly [Shot, ...Shot[]];

interface Given {
  readonly lights?: readonly Shot[] | undefined;
  readonly photos?: readonly ImageFile[] | undefined;
  readonly azimuth: number;
  readonly elevation: number;
  readonly clockwise: boolean;
}

const [FEWEST, MOST] = [3, 64];
/** The sine of 2 degrees. Lights that keep as close to one plane multiply noise by 30 or more. */
const LEAST_SPREAD = 0.035;

export const nameOf = (path: string): string => path.replace(/^.*[\\/]/, "");

/** Why this many photos will not do. */
export function countProblem(count: number): string | undefined {
  if (count >= FEWEST && count <= MOST) return undefined;
  const remedy = count < FEWEST ? "Add photos that are lit from other sides." : "Leave some out.";
  return `A light scan needs ${FEWEST} to ${MOST} photos, each with its light, but there ${count === 1 ? "is" : "are"} ${count}. ${remedy}`;
}

/** Whether the lights lie in, or close to, one plane through the subject. */
export function isCoplanar(lights: readonly Direction[]): boolean {
  const mean = (i: 0 | 1 | 2, j: 0 | 1 | 2) => lights.reduce((sum, at) => sum + at[i] * at[j], 0) / lights.length;
  const [xx, yy, zz, xy, xz, yz] = [mean(0, 0), mean(1, 1), mean(2, 2), mean(0, 1), mean(0, 2), mean(1, 2)];
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  const minors = xx * yy - xy * xy + xx * zz - xz * xz + yy * zz - yz * yz;
  // Their ratio is close to the least eigenvalue: the mean square distance from the best plane.
  return minors < 1e-9 || determinant / minors < LEAST_SPREAD ** 2;
}

function evenlyAround(photos: readonly ImageFile[], { azimuth, elevation, clockwise }: Given): Shot[] {
  const problem = countProblem(photos.length);
  if (problem) throw new Error(problem);
  const up = (elevation * Math.PI) / 180;
  const shots = photos.map((photo, index): Shot => {
    const around = 2 * Math.PI * (azimuth / 360 + (clockwise ? -index : index) / photos.length);
    return { photo, light: [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)] };
  });
  if (isCoplanar(shots.map(({ light }) => light)))
    throw new Error(
      `At an elevation of ${elevation} degrees the lights all but lie in one plane, which leaves the normals open. Light from 20 to 60 degrees up.`,
    );
  return shots;
}

export function shotsOf(given: Given): Shots {
  const { lights, photos } = given;
  if (lights && photos) throw new Error("Give lights or photos, not both: a light file names its own photos.");
  if (!lights && !photos)
    throw new Error("Give lights=FILE.lp, or photos=GLOB for photos whose lights stand evenly around.");
  const shots = (lights ?? evenlyAround(photos ?? [], given)) as Shots;
  const [{ photo: first }] = shots;
  const odd = shots.find(({ photo }) => photo.width !== first.width || photo.height !== first.height)?.photo;
  if (!odd) return shots;
  const sizeOf = ({ path, width, height }: ImageFile) => `${nameOf(path)} is ${width}x${height}`;
  const remedy =
    odd.width === first.height && odd.height === first.width
      ? "A camera that points down may record any orientation: turn them all the same way."
      : "Take them from one place and crop them alike, or leave out what is no photo of the scan.";
  throw new Error(`The photos differ in size: ${sizeOf(first)}, but ${sizeOf(odd)}. ${remedy}`);
}
