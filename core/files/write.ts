import type { Files, Pieces, StagedFile } from "../base/files.js";

/** Stages files through `write`, and puts them in place once all are whole. If anything fails, none changes. */
export async function writeTogether(
  files: Files,
  write: (stage: (path: string, pieces: Pieces) => Promise<void>) => Promise<void>,
  onStart?: (file: StagedFile) => void,
): Promise<void> {
  const staged: StagedFile[] = [];
  const start = (file: StagedFile) => {
    staged.push(file);
    onStart?.(file);
  };
  try {
    await write((path, pieces) => files.stage(path, pieces, start));
    for (; staged[0]; staged.shift()) await files.commit(staged[0]);
  } finally {
    for (const file of staged.reverse()) files.discard(file);
  }
}
