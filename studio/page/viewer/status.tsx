// The line under the picture: what is shown, and the true values under the cursor.
import type { Point, Size } from "./layout.js";
import { channelNames, type Picture, type Pictures, SLOTS, samplesAt, stretchOf, unitOf } from "./picture.js";

const KINDS = { color: "Color", height: "Height", normal: "Normal", data: "Data" };
const NAMES = {
  normal: "Normal",
  color: "Color",
  occlusion: "Occlusion",
  roughness: "Roughness",
  metallic: "Metallic",
  emission: "Emission",
};
const CONVENTIONS: Record<string, string> = { opengl: "OpenGL", directx: "DirectX", srgb: "sRGB" };

const brief = (value: number) => String(Number(value.toPrecision(6)));

/** Its kind, with its axes or its transfer curve. */
export function describeMap(map: Picture): string {
  const convention = map.kind === "normal" ? map.coords : map.kind === "color" ? map.space : undefined;
  return convention ? `${KINDS[map.kind]}, ${CONVENTIONS[convention] ?? convention}` : KINDS[map.kind];
}

/** Pairs of a name and a value: each stored sample of a lone map, or each map of a material. */
function readings(pictures: Pictures, { x, y }: Point): [name: string, value: string][] {
  return SLOTS.flatMap((slot): [string, string][] => {
    const picture = pictures[slot];
    if (!picture) return [];
    const [samples, unit] = [samplesAt(picture, x, y), unitOf(picture)];
    const vector = samples.slice(0, 3).map((sample) => ((sample / unit) * 2 - 1).toFixed(3));
    if (slot === "normal") return [[NAMES[slot], vector.join(" ")]];
    if (slot !== "map") return [[NAMES[slot], samples.map((sample) => (sample / unit).toFixed(3)).join(" ")]];
    const stored = channelNames(picture).map((name, index): [string, string] => [
      name,
      brief(samples[index] as number),
    ]);
    if (unit > 1) stored.push(["of", String(unit)]);
    return picture.kind === "normal" ? [...stored, ["Vector", vector.join(" ")]] : stored;
  });
}

interface StatusProps {
  readonly pictures: Pictures;
  /** The map's size when it is not reduced. */
  readonly full: Size;
  readonly facts: readonly string[];
  /** The place under the cursor, where the map spans 0..1. */
  readonly place: Point | undefined;
}

export function Status({ pictures, full, facts, place }: StatusProps) {
  const stretch = pictures.map && stretchOf(pictures.map);
  const reduced = Object.values(pictures).some((picture) => picture && picture.scale < 1);
  return (
    <div className="viewer-status">
      {place ? (
        <p className="viewer-readout">
          <span>
            <b>
              {Math.floor(place.x * full.width)}, {Math.floor(place.y * full.height)}
            </b>
          </span>
          {readings(pictures, place).map(([name, value]) => (
            <span key={name}>
              {` ${name} `}
              <b>{value}</b>
            </span>
          ))}
        </p>
      ) : (
        <p>
          {facts.map((fact) => (
            <span key={fact}>{fact} </span>
          ))}
        </p>
      )}
      {stretch && (
        <span className="viewer-note">
          Stretched to show {brief(stretch[0])} to {brief(stretch[1])}
        </span>
      )}
      {reduced && <span className="viewer-note">Reduced size</span>}
    </div>
  );
}
