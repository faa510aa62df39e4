// Decides which file of a set gives each map.
import { basename } from "../../core/files/paths.js";
import type { Verdict } from "./check-role.js";
import { checkRole } from "./check-role.js";
import type { Look } from "./look.js";
import type { Member, Unused } from "./material-set.js";
import { NO_ROLE } from "./material-set.js";
import { LETTER, UNNAMED } from "./names.js";
import type { Channel, Role } from "./roles.js";
import { fillsRgb, mapsIn, roleText } from "./roles.js";
import type { SetMap } from "./vocabulary.js";

export interface Giver {
  readonly member: Member;
  readonly role: Role;
  readonly channel: Channel | undefined;
  readonly look: Look;
}

/** With `asStored`, a normal map's alpha is left as it is. */
export type LookAt = (file: string, asStored: boolean) => Promise<Look>;

/** A map of its own wins over a packed copy, and either over a name that leaves more open. */
function byMerit(a: Member, b: Member): number {
  const merits = ({ rank, roles: [role = []], order, resolution = 0, isUnknown }: Member) => [
    Math.min(rank, 0),
    +Boolean(isUnknown),
    +(rank === UNNAMED),
    +(role.length > 1 && !fillsRgb(role[0])),
    rank,
    -resolution,
    ...order,
  ];
  const others = merits(b);
  return merits(a).reduce((result, merit, index) => result || merit - (others[index] as number), 0);
}

/** Where only some copies of a map state their resolution, all of them are measured. */
async function measured(members: readonly Member[], lookAt: LookAt): Promise<Member[]> {
  const result: Member[] = [];
  for (const member of members) {
    const copies = members.filter(({ roles }) => roles.length > 0 && String(roles) === String(member.roles));
    const isMixed = copies.some(({ resolution }) => !resolution !== !member.resolution);
    result.push(isMixed ? { ...member, resolution: (await lookAt(member.file, false)).width } : member);
  }
  return result;
}

/** A file named only as its material is the picture of it. One with unknown words can be told only as a normal map. */
const meaningsOf = ({ rank, roles, isUnknown }: Member): readonly Role[] =>
  rank === UNNAMED ? [[isUnknown ? "normal" : "basecolor"]] : roles;

/** Why a specular map is no ground to convert the set, if it is none. */
function whyNotConverted(givers: ReadonlyMap<SetMap, Giver>): string | undefined {
  if (!givers.has("basecolor")) return "there is no diffuse colour to convert with it";
  if (givers.get("specular")?.member.isStated) return undefined;
  if (givers.has("metallic") || givers.has("roughness")) return "the set has metallic or roughness in its place";
  // Older games paint the strength of highlights, which would turn all that shines into metal.
  return givers.has("smoothness") ? undefined : "without a gloss map, it may be a mere strength of highlights";
}

/** Looks only at the files that could give a map which is still missing. */
export async function assignRoles(named: readonly Member[], lookAt: LookAt) {
  const members = await measured(named, lookAt);
  const givers = new Map<SetMap, Giver>();
  const [reasons, doubts] = [new Map<Member, string>(), new Map<Member, string>()];
  const isGloss = (map: string) => map === "roughness" || map === "smoothness";
  const lacksGloss = !members.some(({ roles }) => roles[0]?.some(isGloss));
  const rivalOf = (map: SetMap) => givers.get(map) ?? (map === "smoothness" ? givers.get("roughness") : undefined);
  const isFree = (role: Role) => mapsIn(role).some(({ map }) => !rivalOf(map));
  const outdone = (role: Role) => {
    const map = mapsIn(role)[0]?.map as SetMap;
    return `${basename(rivalOf(map)?.member.file ?? "")} gives the ${map}`;
  };

  /** Of `rock_a` and `rock_d`, the one with colours is the base colour. */
  const hasColoredRival = async (member: Member) => {
    for (const other of members) {
      const mayBeColor = other !== member && other.rank >= LETTER && String(meaningsOf(other)[0]) === "basecolor";
      if (mayBeColor && !(await lookAt(other.file, false)).isGrey) return true;
    }
    return false;
  };
  const judge = async (member: Member, role: Role): Promise<Verdict & { look?: Look }> => {
    const [text, isGuess] = [roleText(role), member.rank >= LETTER];
    const isNameless = member.isUnknown && isGuess;
    // What is called a bump map may be the missing normal map.
    const mayBeNormal = text === "height" && !member.isStated && isFree(["normal"]);
    if (!isFree(role) && !mayBeNormal) return { doubt: isNameless ? NO_ROLE : outdone(role) };
    const look = await lookAt(member.file, !["basecolor", "normal", "height"].includes(text));
    if (isNameless) return look.isNormal ? { role, look } : { doubt: NO_ROLE };
    if (isGuess && text === "basecolor" && look.isGrey && (await hasColoredRival(member))) return { doubt: NO_ROLE };
    const isTaken = member.isStated && (look.hasAlpha || mapsIn(role).every(({ channel }) => channel !== "alpha"));
    const verdict: Verdict = isTaken ? { role } : checkRole(role, look, isGuess, lacksGloss);
    if (verdict.role && !isFree(verdict.role)) return { doubt: outdone(verdict.role) };
    const tail = member.isUnknown ? `it is taken as ${text}, though its name goes on after that` : undefined;
    return { look, role: verdict.role, doubt: verdict.doubt ?? tail };
  };

  // Every file has its likeliest meaning tried before any has its second.
  const waiting = new Set(members.toSorted(byMerit));
  for (let turn = 0; waiting.size > 0; turn++) {
    for (const member of waiting) {
      const meaning = meaningsOf(member)[turn];
      const { role, doubt, look } = meaning ? await judge(member, meaning) : {};
      if (doubt && (role || !reasons.has(member))) (role ? doubts : reasons).set(member, doubt);
      if (role || !meaning) waiting.delete(member);
      if (!role || !look) continue;
      for (const { map, channel } of mapsIn(role)) if (!rivalOf(map)) givers.set(map, { member, role, channel, look });
    }
  }

  const drop = (map: SetMap, reason: string | undefined) => {
    const member = givers.get(map)?.member;
    if (member && reason && givers.delete(map)) reasons.set(member, reason);
  };
  if (givers.has("roughness") && givers.has("smoothness")) {
    const loser = givers.get("smoothness")?.member.isStated ? "roughness" : "smoothness";
    const winner = givers.get(loser === "roughness" ? "smoothness" : "roughness") as Giver;
    drop(loser, `${basename(winner.member.file)} gives the ${loser}`);
  }
  drop("specular", whyNotConverted(givers));
  if (!givers.has("basecolor")) drop("opacity", "there is no base colour to carry it");

  const used = new Map([...givers.values()].map(({ member, role }) => [member, role]));
  return {
    givers,
    used: members.flatMap((member) => {
      const role = used.get(member);
      return role ? [{ file: member.file, role, doubt: doubts.get(member) }] : [];
    }),
    unused: members
      .filter((member) => !used.has(member))
      .map((member): Unused => ({ file: member.file, reason: reasons.get(member) ?? NO_ROLE })),
  };
}
