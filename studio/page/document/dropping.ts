// Takes what is dropped or picked into the folder, and starts a project from it.
import { endsIn, isHidden } from "../../names.js";
import { call, checkSize, upload } from "../api.js";
import { attempt, begin, mayDiscard } from "./actions.js";
import { studio } from "./state.js";

interface Given {
  readonly file: File;
  /** The folders that it came in, from the top. */
  readonly folders: readonly string[];
}

const MOST_FILES = 1000;
const TOO_MANY = `That is more than the ${MOST_FILES} files that the studio takes at once. Choose one material's folder.`;

export const pickedFiles = async (files: readonly File[]): Promise<Given[]> =>
  files.map((file) => ({ file, folders: file.webkitRelativePath.split("/").slice(0, -1) }));

async function gather(entry: FileSystemEntry, folders: readonly string[], found: Given[]): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return void found.push({ file, folders });
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const more = () => new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
  for (let entries = await more(); entries.length > 0; entries = await more())
    for (const inner of entries)
      if (!isHidden(inner.name) && found.length <= MOST_FILES) await gather(inner, [...folders, entry.name], found);
}

/** It must be called during the drop's event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Given[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return pickedFiles([...files]);
  const found: Given[] = [];
  for (const entry of entries) await gather(entry, [], found);
  return found;
}

/** The words that most of these files' names start with: `rock` of `rock_color.png` and `rock_normal.png`. */
function sharedName(files: readonly File[]): string {
  const starts = files.flatMap(({ name }) =>
    [...name.matchAll(/(?<=[^ ._-])[ ._-]/g)].map(({ index }) => name.slice(0, index)),
  );
  const isCommon = (start: string) => starts.filter((other) => other === start).length > files.length / 2;
  return [...new Set(starts)].filter(isCommon).sort((a, b) => b.length - a.length)[0] ?? "material";
}

/** Several files get a new folder, in which they keep their names, since those tell their roles and lead to each other. */
async function copyAll(all: readonly Given[]) {
  const accepted = studio.get().session?.accepted ?? [];
  if (all.length > MOST_FILES) throw new Error(TOO_MANY);
  const given = all.filter(
    ({ file: { name }, folders }) => ![name, ...folders].some(isHidden) && endsIn(name, accepted),
  );
  if (given.length === 0)
    throw new Error("None of those files is an image, a mesh, a light file or a zip that texmill reads.");
  for (const { file } of given) checkSize(file);
  const top = given[0]?.folders[0];
  const isOneFolder = top !== undefined && given.every(({ folders }) => folders[0] === top);
  const name = isOneFolder ? top : sharedName(given.map(({ file }) => file));
  const { path } = await call("folder", { name });
  for (const [index, { file, folders }] of given.entries()) {
    studio.set({ busy: `Copying ${index + 1} of ${given.length}…` });
    await upload(file, [path, ...folders.slice(Number(isOneFolder))].join("/"));
  }
  studio.set({ busy: "Opening…" });
  return { source: path, name };
}

export const startFromFiles = (coming: Promise<readonly Given[]>) =>
  mayDiscard() &&
  attempt("Opening…", async () => {
    const all = await coming;
    const [only] = all;
    const isAlone = only && all.length === 1 && only.folders.length === 0;
    await begin(isAlone ? { source: await upload(only.file) } : await copyAll(all));
  });
