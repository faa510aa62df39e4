import { createHost } from "texmill";

/** Runs a plugin on one input, and returns its result with what it noted. */
export async function runNoted(plugin, inputs, props = {}) {
  const host = await createHost();
  const notes = [];
  try {
    const wires = Object.fromEntries(Object.keys(inputs).map((name) => [name, name]));
    const { result } = await host.compute({ maps: { result: { plugin, inputs: wires, props } } }, ["result"], {
      maps: inputs,
      onNote: ({ message }) => notes.push(message),
    });
    return { result, notes: notes.join("\n") };
  } finally {
    await host.shutdown();
  }
}
