// The network and plain brightness as depth err in different ways, so a mix of the two is nearer than either.
import { type FloatMap, gaussianBlur, vec3 } from "texmill/sdk";
import { type Cues, SIGMAS } from "./cues.js";
import type { PhotoContext } from "./declaration.js";
import { bandsOf, leanAsDepth } from "./physics.js";

/** Chosen on the materials that training holds out: brightness against the network, and what keeps the sum as strong. */
const [SHARE, GAIN] = [0.4, 0.85];
/** Keeps what has no contrast from being made as strong as the network's own. */
const LEAST_ENERGY = 0.05;

/** The surface is square to the camera, so its mean lean is the network's error. */
function makeLevel(lean: FloatMap<3>): void {
  for (const plane of [lean.channel(0), lean.channel(1)]) {
    let sum = 0;
    for (let at = 0; at < plane.length; at++) sum += plane[at] as number;
    for (let at = 0; at < plane.length; at++) plane[at] = (plane[at] as number) - sum / plane.length;
  }
}

/** Brightness is only as strong as the network finds the surface there, so what is smooth stays smooth. */
export async function blendWithBrightness(
  context: PhotoContext,
  { fine, broad }: Cues,
  lean: FloatMap<3>,
  sign: number,
): Promise<FloatMap<3>> {
  const size = { width: lean.width, height: lean.height, kind: "data" } as const;
  const plain = await context.compute(
    { fine, broad },
    ({ inputs }) => {
      const band = bandsOf(inputs.fine, inputs.broad);
      const { x, y } = SIGMAS.map((sigma, index) => leanAsDepth(band(index)).mul(sigma)).reduce((sum, term) =>
        sum.add(term),
      );
      return vec3(x, y, 0);
    },
    size,
  );
  const energyOf = async (map: FloatMap<3>) => {
    const squares = await context.compute({ map }, ({ inputs }) => inputs.map.at().xy.dot(inputs.map.at().xy), size);
    return gaussianBlur(context, squares, SIGMAS[3], { inPlace: true });
  };
  const maps = { lean, plain, own: await energyOf(lean), other: await energyOf(plain) };
  const mixed = await context.compute(
    maps,
    ({ inputs: { lean, plain, own, other } }) => {
      const share = own
        .at()
        .max(0)
        .div(other.at().max(0).add(LEAST_ENERGY))
        .sqrt()
        .mul(SHARE * sign);
      const { x, y } = lean.at().xy.add(plain.at().xy.mul(share)).mul(GAIN);
      return vec3(x, y, lean.at().z);
    },
    size,
  );
  makeLevel(mixed);
  return mixed;
}
