import type { ProjectOutput } from "../../core/project/project.js";
import type { EngineOutput } from "./engine.js";
import { alphaModeFor } from "./gltf.js";
import { CHANNELS } from "./roles.js";
import type { Settings } from "./settings.js";

/** That of glTF, Godot and Unity, unless told otherwise. */
export const ALPHA_CUTOFF = 0.5;

export const hasMipmaps = ({ formats, extension }: Settings): boolean =>
  formats.some(({ write, extensions }) => write?.props.alphaCutoff && extensions.includes(extension));

/** Tells a format with mipmaps what the material knows: where it is cut out, and which channel is its roughness. */
export function withMipmapOptions(
  output: ProjectOutput,
  all: readonly EngineOutput[],
  index: number,
  leastAlpha: number,
): ProjectOutput {
  const { map, channels = [map] } = all[index] as EngineOutput;
  if (map === "basecolor" && alphaModeFor(leastAlpha) === "MASK")
    return { ...output, write: { alphaCutoff: ALPHA_CUTOFF, ...output.write } };
  const at = channels.findIndex((channel) => channel === "roughness" || channel === "smoothness");
  if (at < 0 || !all.some(({ map }) => map === "normal")) return output;
  return {
    ...output,
    inputs: { normal: "normal" },
    write: { [channels[at] as string]: CHANNELS[at], ...output.write },
  };
}
