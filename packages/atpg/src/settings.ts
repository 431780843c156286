import { Is, type JobOptions, type Rules } from "@symatpg/jobs";
import { FAULT_MODELS } from "@symatpg/logic";
import { checkedEngine, isModule, loadEngine } from "./engines/own-engine.ts";
import type { AtpgOptions } from "./options.ts";

const MOST_DETECTIONS = 2 ** 30;

/** The rules of the options that `atpg` and `simulate` share. */
export function gradingRules(): Rules<Pick<AtpgOptions, "faults" | "model" | "detections">> {
  const isInRange = (value: number) => Number.isInteger(value) && value >= 1 && value <= MOST_DETECTIONS;
  return {
    faults: Is.texts,
    model: Is.oneOf(...Object.keys(FAULT_MODELS)),
    detections: Is.number(`a whole number from 1 to ${MOST_DETECTIONS}`, isInRange),
  };
}

export function atpgRules(): Rules<Omit<AtpgOptions, keyof JobOptions>> {
  return {
    ...gradingRules(),
    engine: Is.checkedLater,
    effort: Is.oneOf("normal", "fast"),
    fill: Is.oneOf("random", "0", "1", "none"),
    backtracks: Is.count(0),
    nodes: Is.count(1),
  };
}

/** The options that shape the patterns, with their defaults filled in. */
export async function settingsOf(options: AtpgOptions) {
  const { engine: given = "auto", backtracks = Infinity, nodes } = options;
  const { effort = "normal", model = "stuck-at", detections = 1, fill = "random" } = options;
  const named = given === "auto" ? given : checkedEngine(given);
  /** A name is that of a built-in engine. */
  const engine = typeof named === "string" && isModule(named) ? await loadEngine(named) : named;
  return { engine, nodes, backtracks, effort, model, detections, fill };
}

export type Settings = Awaited<ReturnType<typeof settingsOf>>;
