// The few controls that matter for a material made from one image, found by the plugins that make it.
import type { SourceKind } from "../../protocol.js";
import { Field, Row } from "../controls/field.js";
import { axesOf, coordsOf, titleOf } from "../controls/notation.js";
import { treatAs } from "../document/actions.js";
import { homeOf, type Project, sourceOf, valueAt } from "../document/project.js";
import { pluginNamed, setValue, studio, useStudio } from "../document/state.js";
import { usePreviews } from "../preview/previews.js";
import { Params } from "./params.js";
import { Readings } from "./readings.js";
import { Remarks } from "./remarks.js";

const KINDS: readonly SourceKind[] = ["sprite", "photo", "height", "normal"];

function kindOf({ maps }: Project): SourceKind | undefined {
  const [height, normal] = [maps.get("height")?.plugin, maps.get("normal")?.plugin];
  if (maps.get("estimate")?.plugin === "material-from-photo") return "photo";
  if (normal === "convert-normal") return "normal";
  if (normal !== "normal") return undefined;
  if (height === "height-from-sprite") return "sprite";
  return height === "height-from-photo" ? "photo" : height === "image" || height === "remap" ? "height" : undefined;
}

interface KnobProps {
  readonly map: string | undefined;
  readonly prop: string;
  readonly label: string;
  readonly slider?: readonly [number, number] | undefined;
}

/** Nothing, where the project has no such map or property. */
function Knob({ map = "", prop, label, slider }: KnobProps) {
  const declaration = useStudio((state) => pluginNamed(state, state.project.maps.get(map)?.plugin)?.props[prop]);
  if (!declaration) return null;
  // The project's strength suits its source, which the plugin's default need not.
  const suited = { ...declaration, ...(slider && { slider, default: undefined }) };
  return <Field path={["maps", map, "props", prop]} declaration={suited} {...{ label, map }} />;
}

const AXES = [
  ["Flip X", "right", "left"],
  ["Flip Y", "up", "down"],
] as const;

function Flips({ prop }: { prop: string }) {
  const home = () => homeOf(studio.get().project, ["maps", "normal", "props", prop]);
  const axes = axesOf(useStudio(({ project }) => valueAt(project, home())) ?? "opengl");
  return (
    <Row label="Axes" hint="Inverts red or green in the normal map. The lit view allows for it, so look at Normal.">
      {AXES.map(([label, usual, flipped], axis) => (
        <label key={label} className="check">
          <input
            type="checkbox"
            checked={axes[axis] === flipped}
            onChange={({ target }) => setValue(home(), coordsOf(axes.with(axis, target.checked ? flipped : usual)))}
          />
          {label}
        </label>
      ))}
    </Row>
  );
}

function Material({ kind }: { kind: SourceKind }) {
  const source = useStudio(({ project }) => sourceOf(project));
  const origin = useStudio((state) => state.origin);
  const hasSurface = useStudio(({ project }) => project.maps.has("occlusion") || project.maps.has("roughness"));
  const isEstimated = useStudio(({ project }) => project.maps.get("estimate")?.plugin === "material-from-photo");
  return (
    <>
      <section>
        <h3>Source</h3>
        {origin && (
          <nav className="segments" aria-label="Treat the image as">
            {KINDS.map((each) => (
              <button
                type="button"
                key={each}
                aria-pressed={each === kind}
                onClick={() => each !== kind && treatAs(origin, each)}
              >
                {titleOf(each)}
              </button>
            ))}
          </nav>
        )}
        {kind === "normal" && <Knob map={source} prop="coords" label="Its axes" />}
        {kind === "sprite" ? (
          <Knob map={source} prop="cell" label="Cell size" />
        ) : (
          <Knob map={source} prop="tile" label="Tiling" />
        )}
      </section>
      <section>
        <h3>Shape</h3>
        {isEstimated && <Readings map="estimate" />}
        <Knob map="estimate" prop="light" label="Light from" />
        <Knob map="height" prop="bevel" label="Bevel" />
        <Knob
          map={isEstimated ? "estimate" : kind === "normal" ? "occlusion" : "normal"}
          prop="relief"
          label={kind === "normal" ? "Depth" : "Strength"}
          slider={kind === "sprite" ? [0, 32] : [0, 100]}
        />
        <Knob map="height" prop="smooth" label="Smoothness" />
        <Knob map="height" prop="detail" label="Detail" />
        <Knob map="height" prop="profile" label="Profile" />
        <Knob map="height" prop="fine" label="Fine detail" />
        <Knob map="height" prop="medium" label="Medium detail" />
        <Knob map="height" prop="coarse" label="Large shapes" />
        <Knob map="height" prop="invert" label="Invert" />
        <Flips prop={isEstimated || kind === "normal" ? "to" : "coords"} />
      </section>
      {hasSurface && (
        <section>
          <h3>Surface</h3>
          <Knob map={isEstimated ? "estimate" : "basecolor"} prop="lighting" label="Remove lighting" />
          <Knob map="occlusion" prop="strength" label="Occlusion" />
          <Knob map="roughness" prop="level" label="Roughness" />
          <Knob map="roughness" prop="gamma" label="Roughness" />
        </section>
      )}
    </>
  );
}

export function Adjust() {
  const kind = useStudio(({ project }) => kindOf(project));
  const remarks = usePreviews((state) => state.remarks).filter(({ level }) => level !== "error");
  return (
    <>
      {kind && <Material kind={kind} />}
      <Params except={kind && "relief"} />
      {!kind && (
        <section>
          <p className="hint">Every step of this project has its own controls in the graph.</p>
          <button type="button" onClick={() => studio.set({ mode: "graph" })}>
            Open the graph
          </button>
        </section>
      )}
      {remarks.length > 0 && (
        <section>
          <Remarks remarks={remarks} linked />
        </section>
      )}
    </>
  );
}
