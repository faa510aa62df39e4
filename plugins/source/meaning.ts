// Weighs what the user, the readers, the file's record, its name and its pixels say of what its values mean.
import type { ImageFile, Kind } from "texmill/sdk";
import { detectNormalEncoding, isRedAlone } from "./detect-encoding.js";
import { contradicts, detectKind, doubtKind } from "./detect-kind.js";
import { detectPacked } from "./detect-packed.js";
import { type Encoding, LOOKS } from "./encodings.js";
import { hintsAtData, kindInName, roleInName } from "./names.js";
import type { Pixels } from "./pixels.js";

export interface Claims {
  readonly file: ImageFile;
  /** By `kind=` or `encoding=`. */
  readonly stated: Kind | undefined;
  readonly readAs: Kind | undefined;
  /** Whether `encoding=` is given, so that none is looked for. */
  readonly isEncoded: boolean;
  /** Whether Z is said to point far, which also leaves blue near 0. */
  readonly isFar: boolean;
  warn(message: string): void;
  note(message: string): void;
}

interface Meaning {
  readonly kind: Kind;
  /** What has yet to be undone. */
  readonly encoding?: Encoding | undefined;
}

/** Colour and height are what a guess falls back on, and steps pass it on. So such a record yields to a telling name. */
export function recordedKind({ kind, path }: ImageFile): Kind | undefined {
  if (kind !== "color" && kind !== "height") return kind;
  return kindInName(path, kind === "height") ?? kind;
}

/**
 * With no kind given, the map may be on its way to a plain copy, which must keep its stored values. So one that is not
 * plain is left as it is, as data, which every step that takes any kind treats rightly.
 */
function guess(pixels: Pixels, { file, isEncoded, warn, note }: Claims): Kind {
  const [kind, role] = [detectKind(pixels, file.path), roleInName(file.path)];
  if (kind === "data" || isEncoded || kindInName(file.path, false) === "color") return kind;
  const encoding = detectNormalEncoding(pixels, role === "normal");
  if (kind === "normal" && !encoding) return kind;
  const asData = (looks: string, remedy: string) => {
    warn(`It looks like ${looks}, and is read as data, with its stored values. Give ${remedy}.`);
    return "data" as const;
  };
  if (encoding) {
    const other = encoding === "normal-rg" ? ", or a DuDv map" : "";
    return asData(LOOKS[encoding] + other, "kind=normal to decode it, or kind=data");
  }
  if (kind !== "color") return kind;
  if (isRedAlone(pixels)) return asData("one map in red alone", "kind=height, kind=data or kind=color");
  const packed = detectPacked(pixels);
  if (packed && hintsAtData(file.path)) {
    note("Read as data, by its name and its pixels.");
    return "data";
  }
  if (packed === "clear") return asData("a packed, flow or DuDv map", "kind=data, or kind=color for a picture");
  if (packed) note("Read as colour, though its channels have little in common. If it is a packed map, give kind=data.");
  return kind;
}

function findEncoding(pixels: Pixels, kind: Kind, { isFar, isEncoded }: Claims): Encoding | undefined {
  if (isEncoded) return undefined;
  if (kind === "height") return isRedAlone(pixels) ? "height-red" : undefined;
  const found = kind === "normal" ? detectNormalEncoding(pixels, true) : undefined;
  return isFar && found === "normal-rg" ? undefined : found;
}

export function findMeaning(pixels: Pixels, claims: Claims): Meaning {
  const { file, stated, readAs, isEncoded, warn } = claims;
  let kind = stated ?? readAs ?? recordedKind(file);
  const encoding = kind && findEncoding(pixels, kind, claims);
  if (kind && encoding) {
    warn(
      `It looks like ${LOOKS[encoding]}, and is read so. Give encoding=${encoding} if that is right, or encoding=plain.`,
    );
    return { kind, encoding };
  }
  // A normal map with no axes is one by its format, which cannot be stale.
  const isRecorded = !stated && !readAs && (kind !== "normal" || file.coords !== undefined);
  if (kind && isRecorded && contradicts(pixels, kind)) {
    warn(
      `It is marked as a ${kind} map, but its pixels are not those of one, so they decide. Give kind= to settle it.`,
    );
    kind = undefined;
  }
  kind ??= guess(pixels, claims);

  // A stated kind is taken at its word, unless it cannot be, or may have been taken from a name such as "bump".
  const isMisnamed = stated === "height" && !isEncoded && roleInName(file.path) === "height";
  const isDoubted = (readAs === kind && !stated) || pixels.colors < 3 || isMisnamed;
  const doubt = isDoubted && doubtKind(pixels, kind, isMisnamed ? "encoding=plain" : `kind=${kind}`);
  if (doubt) warn(doubt);
  else if (kind === "normal" && pixels.hasDataInAlpha && !isEncoded) {
    warn(
      "Its alpha looks like another map, such as gloss or height, but is passed on as transparency. " +
        "Give encoding=normal-rgb to leave it out, or encoding=plain to keep it.",
    );
  }
  return { kind };
}
