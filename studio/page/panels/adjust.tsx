// The few controls that matter for a material made from files, found by the plugins that make it.
import { Field, Row } from "../controls/field.js";
import { axesOf, coordsOf } from "../controls/notation.js";
import { homeOf, type Project, sourceOf, valueAt } from "../document/project.js";
import { pluginNamed, setValue, studio, useStudio } from "../document/state.js";
import { usePreviews } from "../preview/previews.js";
import { Origins } from "./origins.js";
import { Params } from "./params.js";
import { Readings } from "./readings.js";
import { Remarks } from "./remarks.js";

type Kind = "sprite" | "photo" | "height" | "normal" | "scan" | "mesh";

function kindOf({ maps }: Project): Kind | undefined {
  const [height, normal] = [maps.get("height")?.plugin, maps.get("normal")?.plugin];
  if (maps.get("bake")?.plugin === "bake") return "mesh";
  if (maps.get("scan")?.plugin === "light-scan") return "scan";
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

/** How the sources are read. Each image of a set has its own tiling, which the graph shows. */
function Reading({ kind }: { kind: Kind }) {
  const source = useStudio(({ project }) => sourceOf(project));
  const isAlone = useStudio(
    ({ project }) => [...project.maps.values()].filter(({ plugin }) => plugin === "image").length === 1,
  );
  const hasLights = useStudio(({ project }) => project.maps.get("scan")?.props.lights !== undefined);
  return (
    <>
      <Knob map="given-normal" prop="coords" label="Given axes" />
      {isAlone && kind === "sprite" && <Knob map={source} prop="cell" label="Cell size" />}
      {isAlone && kind !== "sprite" && <Knob map={source} prop="tile" label="Tiling" />}
      {!hasLights && (
        <>
          <Knob map="scan" prop="azimuth" label="First light" />
          <Knob map="scan" prop="elevation" label="Elevation" />
          <Knob map="scan" prop="clockwise" label="Clockwise" />
        </>
      )}
      <Knob map="scan" prop="surface" label="Surface" />
      <Knob map="bake" prop="size" label="Size" />
      <Knob map="bake" prop="distance" label="Ray distance" />
      <Knob map="bake" prop="samples" label="Samples" />
    </>
  );
}

function Material({ kind }: { kind: Kind }) {
  const hasSurface = useStudio(({ project }) =>
    ["occlusion", "roughness"].some((id) =>
      ["occlusion", "roughness", "levels"].includes(project.maps.get(id)?.plugin ?? ""),
    ),
  );
  const isEstimated = useStudio(({ project }) => project.maps.get("estimate")?.plugin === "material-from-photo");
  const isGiven = kind === "normal" || kind === "scan" || kind === "mesh";
  return (
    <>
      <section>
        <h2>Source</h2>
        <Origins />
        <Reading kind={kind} />
      </section>
      <section>
        <h2>Shape</h2>
        {isEstimated && <Readings map="estimate" />}
        <Knob map="estimate" prop="light" label="Light from" />
        <Knob map="height" prop="bevel" label="Bevel" />
        <Knob
          map={isEstimated ? "estimate" : isGiven ? "occlusion" : "normal"}
          prop="relief"
          label={isGiven ? "Depth" : "Strength"}
          slider={kind === "sprite" ? [0, 32] : [0, 100]}
        />
        <Knob map="height" prop="smooth" label="Smoothness" />
        <Knob map="height" prop="detail" label="Detail" />
        {kind === "sprite" && <Knob map="height" prop="profile" label="Profile" />}
        <Knob map="height" prop="fine" label="Fine detail" />
        <Knob map="height" prop="medium" label="Medium detail" />
        <Knob map="height" prop="coarse" label="Large shapes" />
        <Knob map="height" prop="invert" label="Invert" />
        <Flips prop={isEstimated || isGiven ? "to" : "coords"} />
      </section>
      {hasSurface && (
        <section>
          <h2>Surface</h2>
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
          <Origins />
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
