/** The characters quoted from a mistake on. */
const EXCERPT = 24;

/** Something wrong in an expression's code. */
export class Mistake extends Error {
  constructor(
    /** Where it is, as an index into the code. */
    readonly at: number,
    message: string,
  ) {
    super(message);
  }

  /** The message for a user: the place, the code that follows it, and what is wrong. */
  explain(code: string): string {
    const before = code.slice(0, this.at).split(/\r\n?|\n/);
    const column = (before.at(-1) as string).length + 1;
    const place = `${/[\r\n]/.test(code) ? `line ${before.length}, ` : ""}column ${column}`;
    const rest = (code.slice(this.at).split(/[\r\n]/)[0] as string).replace(/\s+/g, " ").trim();
    const excerpt = rest && ` (\`${rest.slice(0, EXCERPT)}${rest.length > EXCERPT ? "..." : ""}\`)`;
    return `Its "code" has a mistake at ${place}${excerpt}. ${this.message}`;
  }
}

/** Whether two words differ by one letter added, dropped or changed, or by two that are swapped. */
function isNear(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return swapped || x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1);
}

/** A sentence that offers the name that was probably meant, or else all of them. */
export function suggest(word: string, names: Iterable<string>): string {
  const known = [...names];
  const near = word.length > 2 && known.find((name) => isNear(word.toLowerCase(), name.toLowerCase()));
  return near ? `Did you mean "${near}"?` : `Use one of ${known.join(", ")}.`;
}
