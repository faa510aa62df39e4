import { createHost } from "texmill";

/** Runs a common job in memory. V8 caches only the functions that have run, and a first job may be an odd one. */
export async function warmUp(): Promise<void> {
  const host = await createHost({ threads: 1 });
  const { contents } = await host.apply(undefined, [{ plugin: "constant", props: { size: 64 } }], { output: "-" });
  await host.apply({ path: "height.png", bytes: contents["-"] }, [{ plugin: "normal" }], { output: "-" });
}
