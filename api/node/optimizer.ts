// Node 20 has no middle compiler tier. It spends a fifth of a command's processor time optimising host code that
// hardly gains by it, on the cores that the pool needs. Waiting longer still optimises the pixel loops.

/** Bytes of bytecode that a function runs before V8 looks at it. */
const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 2_000_000;

let patient = false;

/**
 * The flag holds for the whole process, so only the command may set it. V8 refuses its cached code while a flag
 * differs, so it is set back whenever a thread starts, and before the command saves its own cache.
 */
export function setOptimizerPatient(wanted: boolean): void {
  if (wanted === patient || !process.versions.v8.startsWith("11.")) return;
  patient = wanted;
  process
    .getBuiltinModule("node:v8")
    .setFlagsFromString(`--interrupt-budget=${wanted ? PATIENT_BUDGET : USUAL_BUDGET}`);
  if (wanted) process.prependOnceListener("exit", restore);
  else process.off("exit", restore);
}

const restore = () => setOptimizerPatient(false);
