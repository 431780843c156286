import { type AtpgResult, atpg } from "@symatpg/atpg";
import { allPowered, type Circuit, type Fault } from "@symatpg/circuit";
import { breathe, coreCount, type JobOptions, Limits, type Stopped } from "@symatpg/jobs";
import { Simulator } from "@symatpg/simulation";
import { withoutDominating } from "./dominance.ts";
import { FanoutFreeTests } from "./lee-harlow-tree.ts";
import type { Finding } from "./search.ts";
import { runSearches } from "./threads.ts";

export interface MinimumOptions extends JobOptions {
  /** The faults to detect. Default: all. */
  readonly faults?: readonly string[] | undefined;
}

export interface MinimumResult {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly patterns: string[];
  /** Each fault is detected by `patterns` or proved redundant. Null if the job was stopped before that. */
  readonly complete: true | null;
  /** No complete set is smaller. */
  readonly lowerBound: number;
  /** Testable faults of which no two share a test. */
  readonly witness: string[];
  /** If the bound is above the size of `witness`: testable faults that no fewer patterns can all detect. */
  readonly core: string[];
  /** The set is complete, and of the bound's size. */
  readonly optimal: boolean;
  /** Why the job ended without an optimum, or null. */
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

interface Outcome extends Finding {
  readonly isComplete: boolean;
}

const SECONDS_A_BREATH = 0.1;

/**
 * Looks for the smallest set of patterns that detects every testable single stuck-at fault, and proves a lower bound.
 * The first complete set is finished even past the timeout. Only the signal stops that.
 */
export async function minimum(circuit: Circuit, options: MinimumOptions = {}): Promise<MinimumResult> {
  const limits = new Limits(options, coreCount());
  try {
    const tree = options.faults === undefined ? FanoutFreeTests.of(circuit) : "only some faults count";
    const outcome = await (typeof tree === "string"
      ? closeIn(circuit, options, limits)
      : readOff(circuit, tree, limits));
    const { patterns, lowerBound, isComplete } = outcome;
    const optimal = isComplete && patterns.length === lowerBound;
    const namesOf = (faults: readonly Fault[]) =>
      faults.toSorted((a, b) => a - b).map((fault) => circuit.faultName(fault));
    const shortage = limits.stopped === "interrupt" ? "interrupt" : "memory";
    return {
      circuit: circuit.name,
      inputs: circuit.inputs,
      patterns: allPowered(circuit, patterns),
      complete: isComplete || null,
      lowerBound,
      witness: namesOf(outcome.independent),
      core: namesOf(outcome.core),
      optimal,
      stopped: optimal ? null : isComplete ? (limits.stopped ?? "effort") : shortage,
      seconds: limits.seconds,
    };
  } finally {
    limits.end();
  }
}

/** Lee and Harlow's set for a tree is a minimum for single faults too, since its witness is made of them. */
async function readOff(circuit: Circuit, tree: FanoutFreeTests, limits: Limits): Promise<Outcome> {
  const { size } = tree;
  const fits = size * circuit.inputs.length <= limits.threads * limits.bytesPerThread;
  const patterns: string[] = [];
  for (let breathed = 0; fits && patterns.length < size && limits.stopped !== "interrupt"; ) {
    patterns.push(tree.pattern(patterns.length));
    if (limits.seconds < breathed + SECONDS_A_BREATH) continue;
    await breathe();
    breathed = limits.seconds;
  }
  return {
    patterns,
    lowerBound: size,
    independent: tree.witness(),
    core: [],
    isComplete: patterns.length === size,
  };
}

async function closeIn(circuit: Circuit, options: MinimumOptions, limits: Limits): Promise<Outcome> {
  const { patterns, testable, isComplete } = await firstSet(circuit, options);
  const independent = testable.slice(0, 1);
  const start = { patterns, lowerBound: independent.length, independent, core: [] };
  if (!isComplete || patterns.length === start.lowerBound || limits.stopped) return { ...start, isComplete };
  const targets = withoutDominating(circuit, testable);
  const found = await runSearches(circuit, targets, patterns, limits, options.onProgress);
  confirm(circuit, found, testable);
  return { ...found, isComplete };
}

async function firstSet(
  circuit: Circuit,
  { faults, threads, timeout, memory, seed, signal }: MinimumOptions,
) {
  const job = { threads, memory, seed, signal };
  const having = (status: string, { faults: all }: AtpgResult) =>
    all.filter((entry) => entry.status === status).map(({ fault }) => fault);
  const runs = [await atpg(circuit, { ...job, faults, timeout })];
  let unknown = having("unknown", runs[0]);
  if (unknown.length > 0 && runs[0].stopped === "timeout") {
    runs.push(await atpg(circuit, { ...job, faults: unknown, effort: "fast" }));
    unknown = having("unknown", runs[1]);
  }
  return {
    patterns: runs.flatMap((run) => run.patterns),
    testable: runs.flatMap((run) => having("detected", run)).map((name) => circuit.findFault(name)),
    isComplete: unknown.length === 0,
  };
}

/** Simulates the set as it will be reported, on every fault and not only on those that the search worked with. */
function confirm(circuit: Circuit, { patterns, lowerBound }: Finding, testable: readonly Fault[]): void {
  const missed = new Simulator(circuit.netlist, circuit.lineTable)
    .grade(patterns, testable)
    .counts.indexOf(0);
  if (missed >= 0) throw new Error(`The reduced set misses ${circuit.faultName(testable[missed])}.`);
  if (patterns.length < lowerBound)
    throw new Error(`A complete set is smaller than the bound of ${lowerBound}.`);
}
