/** In these, the second byte of a letter can be a backslash, which reads as an escape in any other encoding. */
const DOUBLE_BYTE = ["shift_jis", "gbk", "big5"];

/** The texts that these bytes would be in East Asian code pages. They are too alike to choose among. */
export function doubleByteReadings(bytes: Uint8Array): string[] {
  return DOUBLE_BYTE.flatMap((label) => {
    try {
      return [new TextDecoder(label, { fatal: true }).decode(bytes)];
    } catch {
      return [];
    }
  });
}

/** The text of a file as editors save it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): { text: string; guessed?: string } {
  const [first, second, third, fourth] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined);
  if ((littleEndian && third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new Error("It is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  }
  if (littleEndian || bigEndian) return { text: new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(bytes) };
  if (bytes.subarray(0, 64).includes(0))
    throw new Error("It is not text. Name a project file; `texmill apply` and `make` take images.");
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    // Decoding as a stream keeps Node 20 off a shortcut that reads 0x80 to 0x9f as control characters.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), guessed: "Windows-1252" };
  }
}
