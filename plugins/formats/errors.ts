export const damaged = (cause: string) => new Error(`${cause} The file is damaged: save or download it again.`);

export const cutOff = () => damaged("It is cut off.");

/** For a sound file of a variant that is not read. `variant` follows "It uses". */
export const unsupported = (variant: string, remedy: string) =>
  new Error(`It uses ${variant}, which is not supported. ${remedy}`);

export const tooLong = () => damaged("It holds more pixels than its header says.");
export const tooShort = () => damaged("It holds fewer pixels than its header says.");
