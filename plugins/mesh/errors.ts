export const damaged = (cause: string) => new Error(`${cause} The file is damaged: export it again.`);

export const cutOff = () => damaged("It is cut off.");

export const notANumber = (word: string) =>
  new Error(
    /^[-+]?\d+,\d/.test(word)
      ? `The number ${JSON.stringify(word)} has a decimal comma. Export it with English number formats.`
      : `${word ? `${JSON.stringify(word)} is not a finite number` : "A number is missing"}. Repair the model, and export it again.`,
  );

export const onLine = (line: number, error: unknown) =>
  error instanceof RangeError ? error : new Error(`Line ${line}: ${(error as Error).message}`);

export const badIndex = (what: string, index: number, count: number) =>
  damaged(`A face refers to ${what} ${index}, but there are ${count}, counted from 0.`);

export const notFinite = (what: string) =>
  new Error(`It has a ${what} that is not a finite number. Repair the model, and export it again.`);
