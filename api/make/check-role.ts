import type { Look } from "./look.js";
import type { Role } from "./roles.js";
import { fillsRgb, mapsIn, roleText } from "./roles.js";
import type { SetMap } from "./vocabulary.js";

/** A role that the pixels allow, perhaps with something to warn of. Without a role, `doubt` says why there is none. */
export interface Verdict {
  readonly role?: Role | undefined;
  readonly doubt?: string | undefined;
}

const inChannel = (map: SetMap, channel: number): Role =>
  channel === 0 ? [map, "none"] : [...Array<"none">(channel).fill("none"), map];

function checkPacked(role: Role, look: Look): Verdict {
  const parts = mapsIn(role);
  const inColors = parts.filter(({ channel }) => channel && channel !== "alpha");
  if (inColors.length > 1 && look.isGrey && look.varies.includes(true))
    return { doubt: `it is grey, though its name says ${roleText(role)}` };
  const inAlpha = parts.find(({ channel }) => channel === "alpha")?.map;
  if (!inAlpha || look.hasAlpha) return { role };
  const rest = role.slice(0, -1);
  return inAlpha === "opacity" ? { role: rest } : { role: rest, doubt: `it has no alpha to hold the ${inAlpha}` };
}

function checkGrey(map: SetMap, look: Look, isGuess: boolean, lacksGloss: boolean): Verdict {
  const { isGrey, varies, highs } = look;
  const usesAlpha = look.leastAlpha < 1;
  const isRedAlone = !isGrey && highs[1] === 0 && highs[2] === 0;
  if (map === "height" && look.isNormal) return { role: ["normal"] };
  // Unity keeps smoothness in the alpha of a metallic map, whatever that is called.
  if (map === "metallic" && usesAlpha && lacksGloss && (isGrey || isRedAlone))
    return { role: ["metallic", "none", "none", "smoothness"] };
  if (usesAlpha && map !== "metallic" && (map === "opacity" || !varies.includes(true)))
    return { role: inChannel(map, 3) };
  if (isGrey || (map === "height" && isRedAlone)) return { role: [map] };
  if (isRedAlone) return { role: inChannel(map, 0) };
  if (isGuess) return { doubt: `it has colours, so it is no ${map} map, and its name does not say how it is packed` };
  if (varies.filter(Boolean).length > 1 || !varies.includes(true))
    return { role: [map], doubt: `it has colours, which a ${map} map has not, so its luma is taken` };
  return { role: inChannel(map, varies.indexOf(true)), doubt: "only one of its channels varies, so that one is taken" };
}

/**
 * Checks the role that a name gives against the pixels. `isGuess` is for a role from one letter or none. Only a grey
 * image is refused as a normal map: `image` knows the ways to store one, and warns of what fits none.
 */
export function checkRole(role: Role, look: Look, isGuess: boolean, lacksGloss: boolean): Verdict {
  const [map] = role;
  if (role.length > 1 || !map || map === "none") return checkPacked(role, look);
  if (!fillsRgb(map)) return checkGrey(map, look, isGuess, lacksGloss);
  if (map === "normal" && look.isGrey && !look.isNormal && look.leastAlpha === 1)
    return { role: ["height"], doubt: "it is grey, so it is taken as a height and no normal map" };
  if (map === "basecolor" && look.isNormal)
    return isGuess ? { role: ["normal"] } : { role, doubt: "it looks like a normal map, but is named as a colour" };
  if (map === "specular" && look.leastAlpha < 1 && lacksGloss) return { role: ["specular", "smoothness"] };
  return { role };
}
