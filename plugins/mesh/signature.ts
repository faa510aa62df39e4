/** A `detect` that looks for a pattern in a file's first bytes, each taken as one letter. */
export const signature = (pattern: RegExp) => (start: Uint8Array) => pattern.test(String.fromCharCode(...start));
