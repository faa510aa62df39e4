import type { Description } from "../../sdk/description.js";
import type { Problem } from "../base/errors.js";
import type { Files, Pieces } from "../base/files.js";
import type { Hasher } from "../base/platform.js";
import type { OutputReport, Report } from "../base/report.js";
import { quote } from "../base/wording.js";
import { dirname, identity, shown } from "../files/paths.js";
import { stampOf } from "../files/read.js";
import { writeTogether } from "../files/write.js";
import { writeImage } from "../invoke/write-image.js";
import { findFurtherFiles } from "../plan/file-props.js";
import type { Goal, Plan } from "../plan/plan.js";
import { plan } from "../plan/plan.js";
import type { Target } from "../plan/targets.js";
import type { RunContext, RunRequest } from "./context.js";
import { produce } from "./execute.js";
import { assignKeys, outputKey, requestKeys } from "./keys.js";
import type { OutputFacts, RunFiles } from "./manifest.js";

const pathOf = (goal: Goal) => (goal.target as Target).path;

function factsOf({ width, height, bits, kind, coords, tile }: Description): OutputFacts {
  return { width, height, bits, kind, ...(kind === "normal" && { coords }), tile };
}

/** All that is left to do for a run whose files are untouched. */
export function reportUnchanged({ outputs }: RunFiles, files: Files): OutputReport[] {
  for (const { path } of outputs) files.sweep?.(dirname(files, path));
  return outputs.map(({ map, path, facts }) => ({ map, path: shown(files, path), status: "unchanged", ...facts }));
}

/** The plan has checked this for the files that it knew of. */
function refuseOverwriting({ goals, mistakes }: Plan, sources: readonly string[], files: Files): void {
  const read = new Set(sources.map((path) => identity(files, path)));
  for (const { target } of read.size > 0 ? goals : [])
    if (target && read.has(identity(files, target.path)))
      mistakes.add(
        `${quote(shown(files, target.path))} is an input of this run, so it may not be overwritten. Choose another path.`,
        {},
      );
}

async function* hashing(pieces: Pieces, hasher: Hasher): Pieces {
  for await (const piece of pieces) {
    hasher.update(piece);
    yield piece;
  }
}

/** Computes these goals into their files, and gives what each file is and, in an incremental run, its hash. */
async function writeGoals(work: Plan, goals: readonly Goal[], request: RunRequest, context: RunContext) {
  const made = new Map<Goal, { facts: OutputFacts; hash: string | undefined }>();
  const write: Parameters<typeof writeTogether>[1] = async (stage) => {
    await produce(work, goals, request, context, async (goal, map, own, inputs) => {
      const hasher = request.stateFolder === undefined ? undefined : context.platform.createHasher();
      const hashed: typeof stage = (path, pieces) => stage(path, hasher ? hashing(pieces, hasher) : pieces);
      made.set(goal, {
        facts: factsOf(await writeImage(map, inputs, goal.target as Target, hashed, own)),
        hash: hasher?.finish(),
      });
    });
    context.throwIfCancelled();
  };
  await writeTogether(context.files, write, context.stages);
  return made;
}

/** Writes those of a project's outputs that are not up to date: all of them, or none. */
export async function writeOutputs(
  request: RunRequest,
  context: RunContext,
): Promise<Pick<Report, "outputs" | "contents">> {
  const { files } = context;
  const manifest = request.stateFolder === undefined ? undefined : context.manifestIn(request.stateFolder);
  const asked = manifest && requestKeys(request, context)(request);
  const untouched = asked && !request.force && manifest.untouchedRun(asked);
  if (untouched) {
    context.uses(untouched.sources);
    return { outputs: reportUnchanged(untouched, files) };
  }

  // A plan that warns is not recorded, so that every run repeats the warning.
  let warned = false;
  const warn = (problem: Problem) => {
    warned = true;
    context.warn(problem);
  };
  const work = plan(request.loaded, request, { ...context, warn });
  const further = await findFurtherFiles(work, context);
  const [{ goals }, sources] = [work, [...work.sources, ...further]];
  refuseOverwriting(work, further, files);
  context.uses(sources);
  const sourceStamps = () => (manifest ? sources.map((path) => stampOf(files, path)).join() : "");
  const before = sourceStamps();
  if (manifest || request.cache) await assignKeys(work.steps, context, manifest);

  const keys = goals.map((goal) => manifest && goal.target && outputKey(goal, goal.target, context));
  const kept = new Map<Goal, OutputFacts>();
  for (const [index, goal] of goals.entries()) {
    if (!goal.target) continue;
    files.sweep?.(dirname(files, pathOf(goal)));
    const key = request.force ? undefined : keys[index];
    const facts = key && (await manifest?.unchanged(pathOf(goal), key));
    if (facts) kept.set(goal, facts);
  }
  const outdated = goals.filter((goal) => !kept.has(goal));
  const made = await writeGoals(work, outdated, request, context);
  const outputs = goals.map((goal) => ({
    map: goal.map,
    path: pathOf(goal),
    facts: (made.get(goal)?.facts ?? kept.get(goal)) as OutputFacts,
  }));

  // A source that changed meanwhile may have been hashed in one state and read in another.
  if (manifest && sourceStamps() === before) {
    for (const [index, goal] of goals.entries()) {
      const [key, file] = [keys[index], made.get(goal)];
      if (key && file?.hash) manifest.recordOutput(pathOf(goal), file.hash, key, file.facts);
    }
    // A file that is added beside those that were found changes no stamp.
    if (asked && !warned && further.length === 0) manifest.recordRun(asked, { sources, outputs }, keys);
  }
  manifest?.save();
  const statusOf = (index: number) => (made.has(goals[index] as Goal) ? "written" : "unchanged");
  return {
    outputs: outputs.map(({ map, path, facts }, at) => ({
      map,
      path: shown(files, path),
      status: statusOf(at),
      ...facts,
    })),
    contents: files.contents(),
  };
}
