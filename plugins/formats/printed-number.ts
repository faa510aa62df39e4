const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?$/i;
/** With the spellings of Microsoft's C library, such as `-1.#INF` and `1.#QNAN`. */
const INFINITE = /^[+-]?(inf(inity)?|1[.,]#inf\d*(e[+-]?\d+)?)$/i;
const NOT_A_NUMBER = /^[+-]?(nan(\(\w*\))?|na|null|\*|1[.,]#(ind|[qs]nan)\d*(e[+-]?\d+)?)$/i;

/** A number as programs print it, in any locale, with Fortran's `D` too. Any other word gives nothing. */
export function readPrinted(word: string): number | undefined {
  if (DECIMAL.test(word)) {
    const plain = Number(word);
    return Number.isNaN(plain) ? Number(word.replace(",", ".").replace(/d/i, "e")) : plain;
  }
  if (INFINITE.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
  return NOT_A_NUMBER.test(word) ? Number.NaN : undefined;
}
