import { findEngine, findMultipleFault } from "@symatpg/atpg";
import { allPowered, type Circuit, InputError } from "@symatpg/circuit";
import { checkBudget, checkCount, type JobOptions, Limits, openPool, type Stopped } from "@symatpg/jobs";
import { dimacsOf } from "@symatpg/sat";
import type { FiveValue, TraceStep } from "@symatpg/structural";
import { type SearchOutcome, type SearchSetup, startSearch, walksLines } from "./search-job.ts";

export interface SearchOptions extends Pick<JobOptions, "timeout" | "memory" | "signal"> {
  /** A built-in engine. Default: `"dalg"`, or `"sat"` for a multiple fault. */
  readonly engine?: string | undefined;
  /** With `dalg` or `lasar`: goes on after the first test, to the complete test set. */
  readonly all?: boolean | undefined;
  /** With `all`: the most cubes to list. Default: 100,000. */
  readonly limit?: number | undefined;
  /** With `dalg` or `lasar`: records the first 10,000 steps. */
  readonly trace?: boolean | undefined;
  /** Backtracks, or conflicts, after which the engine gives up. Default: no limit. */
  readonly backtracks?: number | undefined;
  /** The most BDD nodes at one time. Default: no limit. */
  readonly nodes?: number | undefined;
}

export interface SearchResult {
  readonly circuit: string;
  readonly faults: string[];
  readonly engine: string;
  readonly status: "detected" | "redundant" | "unknown";
  readonly inputs: readonly string[];
  readonly lines: readonly string[];
  /** The tests found. No two cubes share a vector. */
  readonly cubes: string[];
  /** For each cube, each line's value in the order of `lines`. Null unless the engine is `dalg` or `lasar`. */
  readonly states: FiveValue[][] | null;
  /** Whether the cubes are proved to be the complete test set. */
  readonly complete: boolean;
  /** The number of vectors in them. */
  readonly count: bigint;
  /** Null for a unit that the engine does not have. */
  readonly decisions: number | null;
  readonly backtracks: number | null;
  readonly nodes: number | null;
  readonly trace: TraceStep[];
  readonly traceTruncated: boolean;
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

const DEFAULT_LIMIT = 100_000;
const MOST_STEPS = 10_000;
/** A search that takes longer starts again on a thread, where it does not keep this one from hearing a signal. */
const SHORT_TRY_MILLISECONDS = 200;

/** Runs one engine on one fault. Several faults are one multiple fault, which `sat` takes. */
export async function search(
  circuit: Circuit,
  fault: string | readonly string[],
  options: SearchOptions = {},
): Promise<SearchResult> {
  const faults = findMultipleFault(circuit, fault);
  const {
    engine = faults.length > 1 ? "sat" : "dalg",
    all,
    limit = DEFAULT_LIMIT,
    backtracks,
    nodes,
  } = options;
  findEngine(engine);
  checkBudget(options);
  checkCount("limit", limit, 0);
  if (faults.length > 1 && engine !== "sat")
    throw new InputError(`${engine} takes one fault. For several, use sat.`);
  if ((all || options.trace) && !walksLines(engine)) {
    throw new InputError(`only dalg and lasar ${all ? "list all tests" : "give a trace"}, not ${engine}.`);
  }
  const limits = new Limits({ ...options, threads: 1 }, 1);
  try {
    const outcome = await runSearch({
      netlist: circuit.netlist,
      faults,
      engine,
      limit: all ? limit : undefined,
      steps: options.trace ? MOST_STEPS : 0,
      budget: { backtracks, nodes, memory: limits.bytesPerThread / 2 ** 20 },
      alarm: limits.alarm,
    });
    const { cubes, states, last, effort, trace, traceTruncated } = outcome;
    return {
      circuit: circuit.name,
      faults: faults.map((member) => circuit.faultName(member)),
      engine,
      status: cubes.length > 0 ? "detected" : last.status,
      inputs: circuit.inputs,
      lines: circuit.lines,
      cubes: allPowered(circuit, cubes),
      states,
      complete: last.status === "redundant",
      count: cubes.reduce((sum, cube) => sum + 2n ** BigInt(cube.split("-").length - 1), 0n),
      decisions: effort.decisions ?? null,
      backtracks: effort.backtracks ?? null,
      nodes: effort.nodes ?? null,
      trace,
      traceTruncated,
      stopped: stopOf(outcome, limits, nodes !== undefined),
      seconds: limits.seconds,
    };
  } finally {
    limits.end();
  }
}

/** The fault's formula as the text of a DIMACS file: any SAT solver finds it unsatisfiable just if it is redundant. */
export function writeDimacs(circuit: Circuit, fault: string | readonly string[]): string {
  return dimacsOf(circuit, findMultipleFault(circuit, fault));
}

async function runSearch(setup: SearchSetup): Promise<SearchOutcome> {
  const deadline = Math.min(setup.alarm.deadline, Date.now() + SHORT_TRY_MILLISECONDS);
  const quick = await startSearch({ ...setup, alarm: { ...setup.alarm, deadline } })();
  const wasCut = quick.last.status === "unknown" && quick.last.reason === "time";
  if (!wasCut || deadline === setup.alarm.deadline) return quick;
  const pool = await openPool("search", setup, 1);
  try {
    const full = await pool.run(undefined);
    return full.cubes.length < quick.cubes.length ? quick : full;
  } finally {
    await pool.close();
  }
}

function stopOf({ last, isFull }: SearchOutcome, limits: Limits, hasNodeLimit: boolean): Stopped | null {
  if (last.status !== "unknown") return isFull ? "memory" : null;
  if (last.reason === "time") return limits.stopped ?? "timeout";
  return last.reason === "nodes" && !hasNodeLimit ? "memory" : "effort";
}
