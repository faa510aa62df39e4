// Sorts the images of a source into materials and tiles, by their names.
import type { Name } from "./names.js";
import { LETTER, readNames, UNNAMED } from "./names.js";
import type { Role } from "./roles.js";
import { mapsIn } from "./roles.js";

export interface Member extends Name {
  /** Whether the user gave its role. */
  readonly isStated?: boolean;
  /** Whether its name goes on after the material's, or after its role, in words that are not known. */
  readonly isUnknown?: boolean;
}

/** The files of one material, or of one of its tiles. */
export interface MaterialSet {
  readonly material: string;
  readonly udim: number | undefined;
  readonly members: readonly Member[];
}

export interface Unused {
  readonly file: string;
  readonly reason: string;
}

export const STATED_UNUSED = "its role is given as none";
export const NO_ROLE = "its name gives no known role";

const holds = ({ roles: [role = []] }: Member, ...wanted: string[]) =>
  mapsIn(role).some(({ map }) => wanted.includes(map));
const countRoles = (members: readonly Member[]) => new Set(members.map(({ roles }) => String(roles[0]))).size;

const goesOn = (key: string, start: string) => key.startsWith(start) && !start.endsWith("/");

function groupBy<Key>(members: readonly Member[], keyOf: (member: Member) => Key): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) groups.set(keyOf(member), [...(groups.get(keyOf(member)) ?? []), member]);
  return groups;
}

/** The keys of the groups that are materials, and no stray files. */
function materialKeys(members: readonly Member[]): string[] {
  const groups = [...groupBy(members, ({ key }) => key)];
  const canStart = (member: Member) => holds(member, "basecolor", "normal", "height");
  const full = groups.filter(
    ([, group]) => countRoles(group) > 1 && group.some((member) => canStart(member) || member.rank === UNNAMED),
  );
  // Beside a full set, one file is a material only where it plainly says so: `eyes_color`, but not `color_chart`.
  const hasTail = ({ key, endsName }: Member) =>
    !endsName && groups.some(([other, group]) => other !== key && goesOn(key, other) && group.some(canStart));
  const standsAlone = (member: Member) =>
    full.length === 0
      ? canStart(member) && !hasTail(member)
      : holds(member, "basecolor") && member.endsName && member.rank < LETTER;
  return groups.filter((group) => full.includes(group) || group[1].some(standsAlone)).map(([key]) => key);
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** `stated` has the roles that the user gave. A file with one joins the material whose name is most like its own. */
export function findSets(files: readonly string[], stated: ReadonlyMap<string, Role> = new Map()) {
  const unused: Unused[] = [];
  const leaveOut = ({ file }: Member, reason: string) => {
    unused.push({ file, reason });
    return [];
  };
  const all = readNames(files).flatMap((name): Member[] => {
    const role = stated.get(name.file);
    if (!role) return name.isPreview ? leaveOut(name, "it is a preview") : [name];
    if (mapsIn(role).length === 0) return leaveOut(name, STATED_UNUSED);
    return [{ ...name, roles: [role], rank: -1, isStated: true }];
  });

  const found = materialKeys(all.filter(({ isStated }) => !isStated));
  // A bare `normal.png` belongs to the only material that has a name.
  const named = found.filter((key) => !key.endsWith("/"));
  const isBare = (key: string) => named.length === 1 && key.endsWith("/") && named[0]?.startsWith(key);
  const takenByName = all
    .filter(({ key, isStated }) => key === named[0] && !isStated)
    .map(({ roles }) => String(roles));
  const clashes = all.some(({ key, roles }) => isBare(key) && takenByName.includes(String(roles)));
  const keys = found.filter((key) => clashes || !isBare(key));
  const firstStated = all.find(({ isStated }) => isStated);
  if (keys.length === 0 && firstStated) keys.push(firstStated.key);

  const placed = all.flatMap((member): Member[] => {
    if (keys.includes(member.key)) return [member];
    const likeness = (other: string) => sharedLength(other, member.key);
    const [key] = keys.toSorted((a, b) => likeness(b) - likeness(a) || a.length - b.length);
    if (key === undefined) return leaveOut(member, NO_ROLE);
    if (member.isStated || (isBare(member.key) && !clashes)) return [{ ...member, key, material: "" }];
    if (goesOn(member.key, key) && !member.endsName) return [{ ...member, key, material: "", isUnknown: true }];
    return leaveOut(member, member.rank === UNNAMED ? NO_ROLE : "its name matches no material's");
  });

  const sets = [...groupBy(placed, ({ key }) => key).values()].flatMap((group) => {
    const material = group.find((member) => member.material)?.material ?? "";
    const tiles = groupBy(group, ({ udim }) => udim);
    const numbers = [...tiles.keys()].filter((udim) => udim !== undefined).sort();
    if (numbers.length < 2) return [{ material, udim: undefined, members: group }];
    for (const member of tiles.get(undefined) ?? []) leaveOut(member, "it has no tile number, as the others do");
    return numbers.map((udim): MaterialSet => ({ material, udim, members: tiles.get(udim) ?? [] }));
  });
  return { sets, unused };
}
