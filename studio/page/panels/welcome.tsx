import { FileButton } from "../controls/basic.js";
import { start, startFromFile } from "../document/actions.js";
import { useStudio } from "../document/state.js";
import pictures from "./examples.webp";

/** The squares of examples.webp, from the left. */
const PICTURED = ["sprite", "sheet", "photo", "height", "wood", "marble", "stone", "island", "planet"];

const pictureOf = (id: string) => ({
  backgroundImage: PICTURED.includes(id) ? `url(${new URL(pictures, location.origin)})` : undefined,
  backgroundPositionX: `${(100 * PICTURED.indexOf(id)) / (PICTURED.length - 1)}%`,
});

export function Welcome() {
  const session = useStudio((state) => state.session);
  const images = useStudio((state) => state.images);
  if (!session) return null;
  return (
    <div className="welcome">
      <div className="drop-zone">
        <h1>Drop an image to see it lit</h1>
        <p>A sprite or sprite sheet, a photo, a height map or a normal map</p>
        <FileButton onPick={startFromFile}>Choose an image…</FileButton>
        <small>It is copied to {session.folder}</small>
      </div>
      <h2>Examples</h2>
      <div className="examples">
        {session.examples.map(({ id, title }) => (
          <button type="button" key={id} onClick={() => start({ example: id })}>
            <span style={pictureOf(id)} />
            {title}
          </button>
        ))}
      </div>
      {images.length > 0 && <h2>In this folder</h2>}
      <div className="folder">
        {images.map((source) => (
          <button type="button" key={source} onClick={() => start({ source })}>
            {source}
          </button>
        ))}
      </div>
    </div>
  );
}
