/** To two significant digits, and never less. */
export function roundedUp(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.ceil(value / unit - 1e-9) * unit).toPrecision(2));
}

export const number = (value: number): string => String(Number(value.toPrecision(3)));

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** The first few, quoted. */
export function names(all: readonly string[]): string {
  const distinct = [...new Set(all)];
  const shown = distinct.slice(0, 6).map((name) => JSON.stringify(name));
  return shown.join(", ") + (distinct.length > 6 ? ` and ${distinct.length - 6} more` : "");
}
