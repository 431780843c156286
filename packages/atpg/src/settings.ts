import { InputError } from "@symatpg/circuit";
import { checkBudget } from "@symatpg/jobs";
import { checkedEngine, isModule, loadEngine } from "./engines/own-engine.ts";
import type { AtpgOptions, FaultModel } from "./options.ts";

const MOST_DETECTIONS = 2 ** 30;

/** The options that shape the patterns, checked and with their defaults filled in. */
export async function settingsOf(options: AtpgOptions) {
  const { engine: given = "auto", backtracks = Infinity, nodes } = options;
  const engine = given === "auto" ? given : checkedEngine(given);
  checkBudget(options);
  return {
    /** A name is that of a built-in engine. */
    engine: typeof engine === "string" && isModule(engine) ? await loadEngine(engine) : engine,
    nodes,
    backtracks,
    effort: oneOf("effort", options.effort, ["normal", "fast"]),
    model: modelOf(options.model),
    detections: detectionsOf(options.detections),
    fill: oneOf("fill", options.fill, ["random", "0", "1", "none"]),
  };
}

export type Settings = Awaited<ReturnType<typeof settingsOf>>;

export function modelOf(given: FaultModel | undefined): FaultModel {
  return oneOf("model", given, ["stuck-at", "transition"]);
}

export function detectionsOf(given = 1): number {
  if (Number.isInteger(given) && given >= 1 && given <= MOST_DETECTIONS) return given;
  throw new InputError(`detections must be a whole number from 1 to ${MOST_DETECTIONS}, not ${given}.`);
}

/** The first choice is the default. */
function oneOf<const Choice extends string>(
  name: string,
  given: Choice | undefined,
  choices: readonly Choice[],
): Choice {
  if (given === undefined || choices.includes(given)) return given ?? choices[0];
  throw new InputError(`${name} must be one of "${choices.join('", "')}", not ${JSON.stringify(given)}.`);
}
