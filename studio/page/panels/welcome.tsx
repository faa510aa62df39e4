import { endsIn } from "../../names.js";
import { FileButton } from "../controls/basic.js";
import { start } from "../document/actions.js";
import { pickedFiles, startFromFiles } from "../document/dropping.js";
import { canOpenFolders, chooseFolder, forgetAll, openFolder } from "../document/keeping.js";
import { useStudio } from "../document/state.js";
import pictures from "./examples.webp";

/** The squares of examples.webp, from the left. */
const PICTURED = ["sprite", "sheet", "photo", "height", "wood", "marble", "stone", "island", "planet"];

const pictureOf = (id: string) => ({
  backgroundImage: PICTURED.includes(id) ? `url(${new URL(pictures, location.href)})` : undefined,
  backgroundPositionX: `${(100 * PICTURED.indexOf(id)) / (PICTURED.length - 1)}%`,
});

const onPick = (_: File, all: File[]) => startFromFiles(pickedFiles(all));

/** Where the files go, and on the site the ways to change that. */
function Place() {
  const session = useStudio((state) => state.session);
  const closed = useStudio((state) => state.closedFolder);
  if (!session) return <small>Loading…</small>;
  if (session.place === "server") return <small>Files are copied to {session.folder}</small>;
  const inFolder = session.place === "folder";
  return (
    <>
      <small>
        {inFolder
          ? `Files are copied to the folder ${session.folder}, and saved and exported there.`
          : "Files stay on this device, in this browser. Nothing is uploaded."}
      </small>
      <div className="choices">
        {closed && (
          <button type="button" className="primary" onClick={() => openFolder(closed)}>
            Go on in {closed.name}
          </button>
        )}
        {canOpenFolders && (
          <button type="button" className="link" onClick={chooseFolder}>
            {inFolder ? "Work in another folder…" : "Work in a folder instead…"}
          </button>
        )}
        {inFolder && (
          <button type="button" className="link" onClick={() => openFolder(undefined)}>
            Close the folder
          </button>
        )}
      </div>
    </>
  );
}

function Contents() {
  const { projects, sets, images, meshes, session } = useStudio((state) => state);
  const inBrowser = session?.place === "browser";
  // In the browser, files that came together are opened together, and those at the top came one by one.
  const groups = sets.filter((path) => !inBrowser || path !== ".");
  const hidden = ["out", ...(inBrowser ? groups : [])];
  const files = [...images, ...meshes].filter((path) => !hidden.some((folder) => path.startsWith(`${folder}/`)));
  const sources = [...projects, ...groups, ...files];
  if (sources.length === 0) return null;
  const titleOf = (path: string) =>
    path === "." ? "All, as one set" : sets.includes(path) && !endsIn(path, [".zip"]) ? `${path}/` : path;
  return (
    <>
      <h2>{inBrowser ? "In this browser" : "In this folder"}</h2>
      <div className="folder">
        {sources.map((source) => (
          <button type="button" key={source} onClick={() => start({ source })}>
            {titleOf(source)}
          </button>
        ))}
      </div>
      {inBrowser && (
        <button type="button" className="link forget" onClick={forgetAll}>
          Remove all from this browser…
        </button>
      )}
    </>
  );
}

export function Welcome() {
  const examples = useStudio(({ session }) => session?.examples) ?? [];
  return (
    <div className="welcome">
      <div className="drop-zone">
        <h1>Drop an image to see it lit</h1>
        <p>A sprite, photo, height or normal map. Or a set of maps, a light scan or meshes to bake, loose or zipped.</p>
        <div className="choices">
          <FileButton multiple onPick={onPick}>
            Choose files…
          </FileButton>
          <FileButton directory onPick={onPick}>
            Choose a folder…
          </FileButton>
        </div>
        <Place />
      </div>
      {examples.length > 0 && <h2>Examples</h2>}
      <div className="examples">
        {examples.map(({ id, title }) => (
          <button type="button" key={id} onClick={() => start({ example: id })}>
            <span style={pictureOf(id)} />
            {title}
          </button>
        ))}
      </div>
      <Contents />
    </div>
  );
}
