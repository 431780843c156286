// Checks what is asked of `activatePaths`, before any work is done.

import { InputError } from "@symatpg/circuit";
import { checkChoice, checkCount } from "@symatpg/jobs";
import type { PathClass } from "../methods/records.ts";
import type { PathJob } from "./path-job.ts";
import type { Search } from "./path-work.ts";
import type { PathAlgorithm, PathOptions } from "./records.ts";

export interface Plan {
  readonly algorithm: PathAlgorithm;
  readonly classes: readonly PathClass[];
  readonly limit: number;
  /** What to search for, unless every path is to be listed. */
  readonly search: Search | undefined;
}

const DEFAULT_LIMITS: Readonly<Record<PathAlgorithm, number>> = {
  pa: 1000,
  pb: 0,
  ta: 16,
  tb: 16,
  tc: 16,
  td: 16,
};
const CLASSES: readonly PathClass[] = ["sensitizable", "critical", "non-critical"];
const MOST_CUBES = 1_000_000;
const MOST_STREAMED = 1_000_000_000n;
const MOST_KEPT = 1_000_000n;

export function planOf(job: PathJob, options: PathOptions): Plan {
  const { path, longest, classes = CLASSES, algorithm = path === undefined ? "ta" : "pa" } = options;
  checkChoice("algorithm", algorithm, Object.keys(DEFAULT_LIMITS));
  for (const name of classes) checkChoice("class", name, CLASSES);
  checkCount("limit", options.limit, 0);
  const limit = Math.min(options.limit ?? DEFAULT_LIMITS[algorithm], MOST_CUBES);
  if (longest !== undefined && !(Number.isInteger(longest) && longest >= 1)) {
    throw new InputError(`longest must be a whole number from 1 up, not ${longest}.`);
  }
  if (longest !== undefined && algorithm !== "ta") {
    throw new InputError(`the longest paths are chosen from those of algorithm ta, not ${algorithm}.`);
  }
  return { algorithm, classes, limit, search: searchOf(job, algorithm, classes, options) };
}

function searchOf(
  job: PathJob,
  algorithm: PathAlgorithm,
  classes: readonly PathClass[],
  options: PathOptions,
): Search | undefined {
  const { path, longest } = options;
  if (algorithm === "pa" || algorithm === "pb") {
    if (path === undefined)
      throw new InputError(`algorithm ${algorithm} takes one path. Name it with --path NETS or --index N.`);
    if ([options.classes, ...Object.values(job.selection)].some((filter) => filter !== undefined)) {
      throw new InputError(`algorithm ${algorithm} takes one path, so no filter applies.`);
    }
    return { algorithm, path: job.model.find(path) };
  }
  if (path !== undefined) throw new InputError(`one path is for algorithm pa or pb, not ${algorithm}.`);
  if (algorithm === "ta" && longest === undefined) {
    refuseIfTooMany(job, options.onPaths !== undefined);
    return undefined;
  }
  if (!classes.includes("sensitizable") && (algorithm === "td" || !classes.includes("critical"))) {
    const wanted = algorithm === "td" ? "sensitizable" : "activated";
    throw new InputError(
      `this search is for ${wanted} paths, which the classes leave out. Algorithm ta lists any class.`,
    );
  }
  return algorithm === "ta" ? { algorithm: "longest", classes, count: longest ?? 1 } : { algorithm, classes };
}

function refuseIfTooMany({ graph, model }: PathJob, isStreamed: boolean): void {
  if (graph.total > MOST_STREAMED) {
    throw new InputError(
      `${model.circuit.name} has ${graph.total} such paths, too many to list (the limit is ${MOST_STREAMED}). ` +
        "Narrow them with --input, --output, --through, --min-length or --max-length, and check with --total. " +
        "Or use --longest K, --count, or --algorithm tb, tc or td.",
    );
  }
  if (graph.total > MOST_KEPT && !isStreamed) {
    throw new InputError(
      `${model.circuit.name} has ${graph.total} such paths, too many to keep in memory (the limit is ${MOST_KEPT}). ` +
        "Take them as they come with onPaths, or narrow them with inputs, outputs, through, minLength or maxLength.",
    );
  }
}
