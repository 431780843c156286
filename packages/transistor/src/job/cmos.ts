import type { Circuit } from "@symatpg/circuit";
import type { JobOptions } from "@symatpg/jobs";
import { checkChoice, checkCount, openPool } from "@symatpg/jobs";
import type { CmosStyle } from "../cmos/realisation.ts";
import type { CmosFindings } from "./cmos-records.ts";
import { TRANSISTOR_JOBS } from "./jobs.ts";
import { type Ending, FEW_INPUTS, runSliced } from "./run.ts";

export interface CmosOptions extends JobOptions {
  /** Default: `"static"`. */
  readonly style?: CmosStyle | undefined;
  /** One complex gate for each equation, or a gate for each AND and OR. Default: `"complex"`. */
  readonly gates?: "complex" | "primitive" | undefined;
  /** Lists every pair of each occurrence of an input, in place of its unit in the compact set. */
  readonly all?: boolean | undefined;
  /** Lists the pairs of divided generation instead, and checks them against the flat method's. */
  readonly divided?: boolean | undefined;
  /** Realises the dual form of each equation in which that leaves fewer literals without a pair. */
  readonly dual?: boolean | undefined;
  /** The most pairs in each list. Default: 200,000 shared among the occurrences. */
  readonly limit?: number | undefined;
}

export interface CmosResult extends CmosFindings, Ending {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly style: CmosStyle;
  readonly transistors: number;
  /** None for static gates, `CLK` for n stages, and also its inverse for p stages. */
  readonly clocks: readonly string[];
  /** The vectors of `steps`, each followed by the values of `clocks`. */
  readonly patterns: readonly string[];
}

/** Without a timeout, the search for one unit gives up after this many conflicts. */
const CONFLICTS = 100_000;

/**
 * Finds Kim's R3P4T units for a circuit in CMOS, each of whose equations, gates or cells is one stage, and chains a
 * compact set of them into a sequence. If a budget runs out, it resolves with what is finished.
 */
export async function cmos(circuit: Circuit, options: CmosOptions = {}): Promise<CmosResult> {
  const { name, inputs, outputs, netlist } = circuit;
  const { style = "static", gates = "complex", all = false, divided = false, dual = false } = options;
  checkChoice("style", style, ["static", "dynamic", "domino"]);
  checkChoice("gates", gates, ["complex", "primitive"]);
  checkCount("limit", options.limit, 0);
  const conflicts = options.timeout === undefined ? CONFLICTS : undefined;
  const question = {
    name,
    netlist,
    style,
    gates,
    all,
    divided,
    dual,
    limit: options.limit,
    conflicts,
  };
  const found: CmosFindings & Ending = await runSliced(question, options, async (setup) => {
    if (inputs.length <= FEW_INPUTS) return { run: TRANSISTOR_JOBS.cmos(setup) };
    const pool = await openPool("cmos", setup, 1);
    return { run: async () => pool.run(undefined), close: pool.close };
  });
  const clocks = found.network.inputs.slice(inputs.length);
  const patterns = found.steps.map(
    ({ vector, clock }) => vector + (clock === "evaluate" ? "10" : "01").slice(0, clocks.length),
  );
  return {
    circuit: name,
    inputs,
    outputs,
    style,
    transistors: found.network.graph.switches.length,
    clocks,
    ...found,
    patterns,
  };
}
