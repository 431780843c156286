import { findSwitchFaults, type SwitchNetwork } from "@symatpg/circuit";
import { type Ending, Is, type JobOptions, runJob } from "@symatpg/jobs";
import type { SwitchQuestion } from "../switch/analysis.ts";
import type { SwitchFindings } from "../switch/records.ts";
import { answer, switchWorker } from "./workers.ts";

export interface AnalyzeSwitchesOptions extends JobOptions {
  /** Such as `a<2,3>/open` or `M1/short`. Default: both faults of every switch. */
  readonly faults?: readonly string[] | undefined;
  /** The most cubes in each list. Default: 50,000 shared among the faults. */
  readonly limit?: number | undefined;
}

export interface SwitchResult extends SwitchFindings, Ending {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly switches: number;
  /** The vectors of `steps`. */
  readonly patterns: readonly string[];
}

const CUBES_IN_ALL = 50_000;

/**
 * Finds a switch network's functions, the exact tests of each open and short, and a compact sequence for them all.
 * If a budget runs out, it resolves with what is finished.
 */
export async function analyzeSwitches(
  network: SwitchNetwork,
  options: AnalyzeSwitchesOptions = {},
): Promise<SwitchResult> {
  const { name, inputs, outputs, graph } = network;
  const switches = graph.switches.length;
  const found = await runJob(options, { faults: Is.texts, limit: Is.count(0) }, (job) => {
    const faults = options.faults
      ? findSwitchFaults(network, options.faults)
      : Array.from({ length: 2 * switches }, (_, fault) => fault);
    const limit = options.limit ?? Math.floor(CUBES_IN_ALL / Math.max(1, faults.length));
    return answer<SwitchQuestion, SwitchFindings>(job, switchWorker, { graph, faults, limit }, inputs.length);
  });
  return {
    circuit: name,
    inputs,
    outputs,
    switches,
    ...found,
    patterns: found.steps.map(({ vector }) => vector),
  };
}
