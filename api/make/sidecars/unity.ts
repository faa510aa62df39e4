// Unity fills in the settings that a .meta file leaves out. Scenes refer to its guid, so one that exists is never replaced.
import { ALPHA_CUTOFF } from "../mipmaps.js";
import type { Described, Sidecar } from "./sidecar.js";

function importerFor(map: string, file: string, alphaMode: Described["alphaMode"]): string {
  const [isColor, mode] = [
    Number(map === "basecolor" || map === "emission"),
    map === "basecolor" ? alphaMode : undefined,
  ];
  // Unity takes these as they are stored, with an importer that has few settings.
  if (/\.dds$/i.test(file)) return `IHVImageFormatImporter:\n  externalObjects: {}\n  sRGBTexture: ${isColor}\n`;
  return `TextureImporter:
  externalObjects: {}
  serializedVersion: 11
  mipmaps:
    enableMipMap: 1
    sRGBTexture: ${isColor}
    mipMapsPreserveCoverage: ${Number(mode === "MASK")}
    alphaTestReferenceValue: ${ALPHA_CUTOFF}
  alphaUsage: 1
  alphaIsTransparency: ${Number(mode !== undefined)}
  textureType: ${Number(map === "normal")}
  textureShape: 1
`;
}

export const unityMetas = ({ files, alphaMode, hash }: Described): Sidecar[] =>
  [...files].map(([map, file]) => {
    const bytes = atob(hash(file).slice(0, 24).replaceAll("-", "+").replaceAll("_", "/")).slice(0, 16);
    const digits = [...bytes].map((byte) => byte.charCodeAt(0).toString(16).padStart(2, "0"));
    return {
      file: `${file}.meta`,
      text: `fileFormatVersion: 2\nguid: ${digits.join("")}\n${importerFor(map, file, alphaMode)}`,
    };
  });
