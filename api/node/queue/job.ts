import * as z from "zod/mini";

/** One source of a batch. Paths are relative to the shared root, with forward slashes. */
export const jobSchema = z.object({
  /** The version of texmill that sent it. Another might give other bytes. */
  version: z.string(),
  project: z.string(),
  source: z.string(),
  outDir: z.string(),
  stateFolder: z.string(),
  params: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  force: z.boolean(),
});

export type JobData = z.infer<typeof jobSchema>;
