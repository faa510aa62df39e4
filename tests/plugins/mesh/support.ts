import { definePlugin, prop } from "texmill/sdk";
import { expect } from "vitest";
import { generator } from "../../support/random.js";
import { failureOf, testHost } from "../../support/workspace.js";

/** A function that reads the first of the files given to it, through a plugin with a mesh property. */
export async function meshReader(options = {}) {
  const host = await testHost({ threads: 1, ...options });
  let [mesh, opensTextures] = [undefined, false];
  const probe = definePlugin({
    id: "probe",
    version: 1,
    description: "Reads a mesh.",
    props: { mesh: prop.mesh({ description: "The mesh." }) },
    output: () => ({ width: 1, height: 1, kind: "height" }),
    async process({ props, createMap }) {
      mesh = { ...(await props.mesh.read()), format: props.mesh.format, images: [] };
      for (const { texture } of opensTextures ? mesh.parts : [])
        mesh.images.push(await (await texture?.open())?.read());
      return createMap({ channels: 1 });
    },
  });
  await host.register(probe);
  return async (files, { textures = false } = {}) => {
    const [project, warnings] = [{ maps: { a: { plugin: "probe", props: { mesh: Object.keys(files)[0] } } } }, []];
    opensTextures = textures;
    await host.compute(project, ["a"], { files, onWarning: ({ message }) => warnings.push(message) });
    return { ...mesh, warnings };
  };
}

export const readMesh = async (files, options) => (await meshReader())(files, options);

export const refusal = async (files, options) => (await failureOf(readMesh(files, options))).message;

/** An attribute's value at each corner, to four places. */
export const cornersOf = ({ values, indices }, size = 3) =>
  [...indices].map((index) =>
    [...values.subarray(size * index, size * index + size)].map((value) => Math.round(value * 1e4) / 1e4 + 0),
  );

/** Twice the area of each triangle, along its normal. */
export function windingOf({ position }) {
  const corners = cornersOf(position);
  return Array.from({ length: corners.length / 3 }, (_, triangle) => {
    const [a, b, c] = corners.slice(3 * triangle);
    const [u, v] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
    return [0, 1, 2].map((axis) => u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3] + 0);
  });
}

/** A grey image of one pixel, as TGA. */
export const pixel = (grey) => Uint8Array.of(0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 8, 0, grey);

/** What the engine says when a reader has not looked. */
const UNCHECKED =
  /undefined is|Cannot read|not a function|not iterable|bounds|Invalid (typed )?array|allocation|call stack/;

/** A file that is cut off must be refused, and other damage must give a mesh or an error that says what to do. */
export async function expectSurvivesDamage(name, content, { cuts = [0.1, 0.3, 0.5, 0.7, 0.85], trials = 150 } = {}) {
  const [read, next, bytes] = [await meshReader(), generator(), new Uint8Array(Buffer.from(content))];
  await read({ [name]: bytes });
  for (const share of cuts) {
    const { message } = await failureOf(read({ [name]: bytes.subarray(0, share * bytes.length) }));
    expect.soft(message, `cut at ${share}`).toMatch(new RegExp(`${name}.*(damaged|export it again)`, "s"));
  }
  for (let trial = 0; trial < trials; trial++) {
    const bad = bytes.with(next() * bytes.length, trial % 2 ? next() * 256 : 48 + next() * 10);
    const message = await read({ [name]: bad }).then(
      () => name,
      (error) => error.message,
    );
    expect.soft(message).toContain(name);
    if (!/damaged/.test(message)) expect.soft(message).not.toMatch(UNCHECKED);
  }
}
