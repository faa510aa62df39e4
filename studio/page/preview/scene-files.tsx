// The user's mesh and panorama. Their paths are kept under the project's `studio` key, and they load when first shown.
import { useEffect } from "react";
import { mesh } from "../api.js";
import { addFile, messageOf } from "../document/actions.js";
import { type Project, resolve, valueAt } from "../document/project.js";
import { notify, setValue, studio, useStudio } from "../document/state.js";
import { setShape, settings, useSettings } from "../viewer/settings.js";
import { picturesOf, useLoaded } from "./aside.js";

type Kind = "mesh" | "environment";
const PANORAMA_SIDE = 1024;

function pathOf(project: Project, kind: Kind): string | undefined {
  const path = valueAt(project, ["studio", kind]);
  return typeof path === "string" ? path : undefined;
}

/** The low mesh of the project's bake, with the faces that it is for. */
function bakedMesh(project: Project): Parameters<typeof mesh>[0] | undefined {
  const bake = [...project.maps.values()].find(({ plugin }) => /^(texmill:)?bake(\.|$)/.test(plugin));
  const [path, material, udim, uvSet] = ["low", "material", "udim", "uvSet"].map((name) =>
    resolve(project, bake?.props[name]),
  );
  if (typeof path !== "string") return undefined;
  return { path, material: material?.toString(), udim: Number(udim) || undefined, uvSet: Number(uvSet) || undefined };
}

function meshOf(project: Project) {
  const path = pathOf(project, "mesh");
  return path === undefined ? bakedMesh(project) : { path };
}

async function loadPanorama(path: string, signal: AbortSignal) {
  const props = { path: path.replaceAll("${", "$$${"), kind: "color" };
  const text = JSON.stringify({ maps: { environment: { plugin: "image", props } } });
  return (await picturesOf({ text, maps: ["environment"], maxSide: PANORAMA_SIDE, bits: 32 }, signal)).get(
    "environment",
  );
}

/** Only a file that can be shown is put in the project. */
async function adopt(kind: Kind, file: File) {
  const [path, { signal }] = [await addFile(file), new AbortController()];
  if (path === undefined) return;
  await (kind === "mesh" ? mesh({ path }, signal) : loadPanorama(path, signal));
  setValue(["studio", kind], path);
  if (kind === "environment") settings.set({ environment: "own" });
  setShape(kind === "mesh" ? "mesh" : (settings.get().shape ?? "sphere"));
}

function choose(kind: Kind) {
  const formats = studio.get().session?.formats.filter((format) => (kind === "mesh" ? format.mesh : format.read)) ?? [];
  const accept = formats.flatMap(({ extensions }) => extensions).join();
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) adopt(kind, file).catch((error: unknown) => notify(messageOf(error), true));
  };
  input.click();
}

export function useSceneFiles() {
  const opened = useStudio((state) => state.opened);
  const request = useStudio(({ project }) => JSON.stringify(meshOf(project)) as string | undefined);
  const hidesBaked = useStudio(({ project }) => Boolean(pathOf(project, "mesh") && bakedMesh(project)));
  const panoramaPath = useStudio(({ project }) => pathOf(project, "environment"));
  const showsMesh = useSettings(({ shape }) => shape === "mesh");
  const showsPanorama = useSettings(({ shape, environment }) => shape !== undefined && environment === "own");

  // A bake's maps mean little away from their mesh.
  useEffect(() => {
    const { project } = studio.get();
    if (opened > 0 && bakedMesh(project)) setShape("mesh");
    if (pathOf(project, "environment")) settings.set({ environment: "own" });
  }, [opened]);
  useEffect(() => {
    if (showsMesh && !request) setShape(undefined);
    if (!panoramaPath && settings.get().environment === "own") settings.set({ environment: "studio" });
  }, [showsMesh, request, panoramaPath]);

  const corners = useLoaded(request, showsMesh, (signal) => mesh(JSON.parse(request ?? "{}"), signal));
  const picture = useLoaded(panoramaPath, showsPanorama, (signal) => loadPanorama(panoramaPath ?? "", signal));
  const sceneTools = (
    <div className="viewer-files">
      <button type="button" onClick={() => choose("mesh")}>
        Load a mesh…
      </button>
      <button type="button" onClick={() => choose("environment")}>
        Load an HDR…
      </button>
      {hidesBaked && (
        <button type="button" onClick={() => setValue(["studio", "mesh"], undefined)}>
          Use the baked mesh
        </button>
      )}
    </div>
  );
  return {
    corners,
    panorama: panoramaPath === undefined ? undefined : { name: panoramaPath.replace(/^.*\//, ""), picture },
    onMesh: () => (request ? setShape("mesh") : choose("mesh")),
    sceneTools,
  };
}
