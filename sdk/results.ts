/** What a `kernel` or `process` gives: one `Value`, or for a plugin with `results`, one for each that is wanted. */
export type Returned<Names extends string, Value> = [Names] extends [never]
  ? Value
  : { readonly [Name in Names]?: Value | undefined };
