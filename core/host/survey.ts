import { requestKeys } from "../incremental/keys.js";
import type { Ledger } from "../incremental/ledger.js";
import { targetLister } from "../plan/list-targets.js";
import type { RunContext } from "../run/context.js";
import { reportUnchanged } from "../run/write-outputs.js";
import type { Forecast, SurveyRequest } from "./service.js";

/** Looks ahead at the many runs of a batch, in far less time than starting each would take. */
export async function survey(request: SurveyRequest, ledger: Ledger | undefined, context: RunContext) {
  const { loaded, variants } = request;
  const targetsOf = targetLister(loaded, variants[0] ?? {}, context);
  const keyOf = requestKeys(request, context.registry);
  const forecasts: Forecast[] = [];
  for (const variant of variants) {
    const key = ledger && keyOf(variant);
    const receipt = key && ledger.receiptFor(key);
    forecasts.push(
      receipt
        ? { targets: receipt.outputs.map(({ path }) => path), unchanged: reportUnchanged(receipt) }
        : { targets: targetsOf(variant) },
    );
    await context.engine.pool.pause();
    context.throwIfCancelled();
  }
  return forecasts;
}
