import { distanceTransform, type FloatMap } from "texmill/sdk";
import { boxOf, merge } from "../merge.js";
import { BLOCK, blocksAcross } from "../rasterize.js";
import { createLayout } from "../uv-layout.js";
import { adviseOnPolygons, adviseOnRays } from "./advice.js";
import { bakeBlocks } from "./blocks.js";
import { chooseFaces } from "./choose-faces.js";
import { type BakeContext, lengthOf } from "./declaration.js";
import { COUNTS, type Job, NEUTRAL, type ResultName, type Scene } from "./job.js";
import { createLook, hasColor } from "./look.js";
import { createLowSurface, withUnitNormals } from "./low-surface.js";
import { type Models, matchByName, readModels } from "./models.js";
import { pad } from "./padding.js";
import { chooseDistance, probe, type Range } from "./probe.js";
import { withNormals } from "./smooth.js";
import { createTree } from "./tree/create.js";
import { Vector } from "./vector.js";
import { vertexCurvature } from "./vertex-curvature.js";
import { percent } from "./wording.js";

/** Progress is reported after about this many rays. */
const RAYS_AT_ONCE = 2 ** 23;
/** Below this many, a bake is done before a thread has started. */
const HEAVY_RAYS = 2 ** 18;
const KINDS: Partial<Record<ResultName, FloatMap["kind"]>> = {
  normal: "normal",
  bentNormal: "normal",
  height: "height",
  id: "color",
  color: "color",
};

async function createScene(context: BakeContext, models: Models, origin: Vector): Promise<Scene> {
  const { props, createArray } = context;
  const { low, cage, isSelf } = models;
  const tree = await createTree(
    context,
    models.high.map(({ position }) => position),
    origin,
  );
  context.progress(0.15);
  return {
    tree,
    low: await createLowSurface(createArray, low, { uvSet: props.uvSet, origin, cage }),
    normals: merge(withNormals(models.high), ({ normal }) => normal, [0, 0, 0], createArray),
    isSelf,
    matches: props.match === "name" && !isSelf ? matchByName(context, models) : undefined,
  };
}

function distanceOf({ props, note }: BakeContext, scene: Scene, ranges: readonly Range[], diagonal: number): number {
  if (props.distance !== "auto") return lengthOf("distance", props.distance, diagonal);
  if (scene.isSelf) return diagonal;
  const distance = chooseDistance(ranges, diagonal);
  note(
    `The rays' distance is ${distance}, which is ${percent(distance / diagonal)} of its diagonal. Set distance to change it.`,
    props.low.path,
  );
  return distance;
}

async function looksOf(context: BakeContext, { low, high }: Models): Promise<Job["looks"]> {
  const { wanted, props } = context;
  if (!wanted.has("id") && !wanted.has("color")) return undefined;
  const inFull = wanted.has("color");
  if (inFull && !high.some(hasColor))
    context.warn(
      "It has no texture, vertex colours or material colour, so the colour is grey. Export it with them.",
      (props.high ?? props.low).path,
    );
  return {
    high: await createLook(context, high, { inFull, firstId: 0 }),
    low: await createLook(context, low, { inFull: false, firstId: high.length }),
  };
}

async function bakeAll({ parallel, progress }: BakeContext, job: Job): Promise<void> {
  const { layout, planes } = job;
  const casts = [planes.occlusion ?? planes.bentNormal, planes.thickness, planes.curvature].filter(Boolean).length;
  const raysInBlock = BLOCK ** 2 * (layout.samples ** 2 + (casts * job.rays) / 4);
  const blocks = job.counts.length / COUNTS;
  const atOnce = Math.max(32, Math.floor(RAYS_AT_ONCE / raysInBlock));
  for (let firstBlock = 0; firstBlock < blocks; firstBlock += atOnce) {
    progress(0.2 + (0.8 * firstBlock) / blocks);
    await parallel(
      bakeBlocks,
      Math.min(atOnce, blocks - firstBlock),
      { ...job, firstBlock },
      { heavy: blocks * raysInBlock >= HEAVY_RAYS },
    );
  }
}

async function padIslands(context: BakeContext, coverage: FloatMap<1>, { planes }: Job): Promise<void> {
  const padded = (Object.keys(planes) as ResultName[]).filter((name) => name !== "coverage");
  if (padded.length === 0 || !coverage.channel(0).includes(0)) return;
  const { distance, nearest } = await distanceTransform(context, coverage, { nearest: true });
  await context.parallel(pad, nearest.length, {
    planes: padded.flatMap((name) =>
      (planes[name] ?? []).map((plane, channel) => [plane, NEUTRAL[name][channel] as number] as const),
    ),
    nearest,
    distance: distance.channel(0),
    limit: context.props.padding ?? Infinity,
  });
}

export async function bake(context: BakeContext) {
  const { props, wanted, createArray, output } = context;
  const read = await readModels(context);
  context.progress(0.1);
  const models = { ...read, low: withUnitNormals(withNormals(read.low)) };
  const { parts, tile, isChosen, empty } = chooseFaces(context, models.low);
  const { low: corner, size, diagonal } = boxOf(models.low);
  const scene = await createScene(context, models, new Vector().load(corner, 0).add(new Vector().load(size, 0), 0.5));
  const { width, height } = output;
  const layout = createLayout(scene.low.uvs, { width, height, samples: props.samples, tile, isChosen }, createArray);
  if (layout.triangles.length === 0 && props.udim !== undefined) throw empty();

  const maps = [...new Set([...wanted, "coverage" as const])].map(
    (name) => [name, context.createMap({ channels: NEUTRAL[name].length, kind: KINDS[name] ?? "data" })] as const,
  );
  const ranges = scene.isSelf ? [] : probe(scene, diagonal);
  const job: Job = {
    ...scene,
    layout,
    distance: distanceOf(context, scene, ranges, diagonal),
    rays: props.rays,
    reach: lengthOf("reach", props.reach, diagonal),
    radius: lengthOf("radius", props.radius, diagonal),
    size,
    corners: wanted.has("curvature") ? vertexCurvature(createArray, models.high, scene.normals) : undefined,
    looks: await looksOf(context, models),
    planes: Object.fromEntries(
      maps.map(([name, map]) => [name, NEUTRAL[name].map((_, channel) => map.channel(channel))]),
    ),
    counts: createArray(Float32Array, COUNTS * blocksAcross(width) * blocksAcross(height)),
    firstBlock: 0,
  };
  await bakeAll(context, job);
  adviseOnRays(context, job, models, ranges);
  if (!models.isSelf && (wanted.has("normal") || wanted.has("bentNormal"))) adviseOnPolygons(context, parts);
  const results = Object.fromEntries(maps) as Record<ResultName, FloatMap>;
  await padIslands(context, results.coverage as FloatMap<1>, job);
  return results;
}
