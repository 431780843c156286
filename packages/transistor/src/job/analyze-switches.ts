import { findSwitchFaults, type SwitchNetwork } from "@symatpg/circuit";
import type { JobOptions } from "@symatpg/jobs";
import { checkCount, openPool } from "@symatpg/jobs";
import type { SwitchFindings } from "../switch/records.ts";
import { TRANSISTOR_JOBS } from "./jobs.ts";
import { type Ending, FEW_INPUTS, runSliced } from "./run.ts";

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
  const faults = options.faults
    ? findSwitchFaults(network, options.faults)
    : Array.from({ length: 2 * switches }, (_, fault) => fault);
  checkCount("limit", options.limit, 0);
  const limit = options.limit ?? Math.floor(CUBES_IN_ALL / Math.max(1, faults.length));
  const found: SwitchFindings & Ending = await runSliced({ graph, faults, limit }, options, async (setup) => {
    if (inputs.length <= FEW_INPUTS) return { run: TRANSISTOR_JOBS.switches(setup) };
    const pool = await openPool("switches", setup, 1);
    return { run: async () => pool.run(undefined), close: pool.close };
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
