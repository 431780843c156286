import { type Circuit, InputError } from "@symatpg/circuit";
import { type JobOptions, Limits, Pacer, type Stopped, unlessOverdue } from "@symatpg/jobs";
import { blockSizeFor, hasBit, Simulator, type Steps } from "@symatpg/simulation";
import { findMultipleFault } from "./multiple-fault.ts";
import type { FaultModel } from "./options.ts";
import { detectionsOf, modelOf } from "./settings.ts";
import { findTargets } from "./targets.ts";

export interface SimulateOptions extends JobOptions {
  /** Default: every uncollapsed fault. */
  readonly faults?: readonly string[] | undefined;
  /** Takes `faults` as one multiple stuck-at fault, and also gives the faulty responses. */
  readonly together?: boolean | undefined;
  /** Default: `stuck-at`. */
  readonly model?: FaultModel | undefined;
  /** A fault's detections are counted up to this number. Default: 1. */
  readonly detections?: number | undefined;
}

export interface SimulatedFault {
  /** The parts of a multiple fault are joined by ` with `. */
  readonly fault: string;
  readonly detected: boolean;
  /** The index, from 0, of the first pattern that detects the fault. */
  readonly first: number | null;
  /** How many of the patterns detect the fault, counted up to the number that was asked for. */
  readonly detections: number;
}

export interface Simulation {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The nets that feed only clock or supply pins, and so have no faults. */
  readonly leftOut: readonly string[];
  readonly model: FaultModel;
  /** The good response to each pattern, or to a pair's second vector. If the job was stopped, to the first so many. */
  readonly responses: string[];
  /** With `together`, the responses of the faulty circuit. */
  readonly faultyResponses?: string[];
  readonly faults: SimulatedFault[];
  /** The share of the faults that are detected, from 0 to 1. */
  readonly coverage: number;
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

/** Takes the simulator's block, whose first pattern has the index `start`, into account. */
interface Grader {
  grade(simulator: Simulator, block: readonly string[], start: number): Steps<void>;
  results(): Pick<Simulation, "faults" | "faultyResponses">;
}

/**
 * Grades patterns of `0`, `1` and `-`. A `-` is unknown: such a cube detects a fault only if three-valued simulation
 * shows it, and its response may hold `-` too.
 */
export async function simulate(
  circuit: Circuit,
  patterns: readonly string[],
  options: SimulateOptions = {},
): Promise<Simulation> {
  const model = modelOf(options.model);
  const limit = detectionsOf(options.detections);
  const checked = checkPatterns(circuit, patterns, model);
  const grader = options.together
    ? multipleFaultGrader(circuit, options.faults ?? [], model, limit)
    : singleFaultGrader(circuit, options.faults, model, limit);
  const limits = new Limits(options, 1);
  try {
    const { netlist, lineTable, name, inputs, outputs, leftOut } = circuit;
    const simulator = new Simulator(netlist, lineTable, {
      blockSize: Math.min(blockSizeFor(4 * netlist.netCount), 128 * Math.ceil((1 + checked.length) / 1024)),
      threeValued: checked.some((pattern) => pattern.includes("-")),
      pairs: model === "transition",
    });
    const responses: string[] = [];
    const pacer = new Pacer(limits);
    pacer.onPause = () => options.onProgress?.({ done: responses.length, total: checked.length });
    async function run(): Promise<void> {
      while (responses.length < checked.length && (await pacer.mayGoOn())) {
        const start = responses.length;
        await pacer.finish(grader.grade(simulator, checked.slice(start, start + simulator.blockSize), start));
        responses.push(...simulator.responses());
        pacer.noteMemory(responses.length * outputs.length);
      }
    }
    await unlessOverdue(run());
    pacer.onPause();
    const results = grader.results();
    const detected = results.faults.reduce((count, fault) => count + Number(fault.detected), 0);
    const coverage = results.faults.length === 0 ? 1 : detected / results.faults.length;
    const stopped = (responses.length < checked.length && pacer.stopped) || null;
    return {
      circuit: name,
      inputs,
      outputs,
      leftOut,
      model,
      responses,
      ...results,
      coverage,
      stopped,
      seconds: limits.seconds,
    };
  } finally {
    limits.end();
  }
}

/** The patterns, with `x` written as `-`. */
function checkPatterns({ inputs }: Circuit, patterns: readonly string[], model: FaultModel): string[] {
  const isPair = model === "transition";
  const shape = isPair ? /^[01-]* [01-]*$/ : /^[01-]*$/;
  const length = isPair ? 2 * inputs.length + 1 : inputs.length;
  if (!Array.isArray(patterns)) throw new InputError("patterns must be a list of strings.");
  return patterns.map((given, index) => {
    const pattern = String(given).replace(/x/gi, "-");
    if (pattern.length === length && shape.test(pattern) && (!isPair || pattern[inputs.length] === " "))
      return pattern;
    const wanted = `${isPair ? "two vectors with a space between them, each of " : ""}${inputs.length} values 0, 1 or -`;
    throw new InputError(`patterns[${index}] must be ${wanted}, not "${String(given).slice(0, 80)}".`);
  });
}

/** Simulates one fault of each class, and drops it once it is detected often enough. */
function singleFaultGrader(
  circuit: Circuit,
  names: readonly string[] | undefined,
  model: FaultModel,
  limit: number,
): Grader {
  const { wanted, faults, classes } = findTargets(circuit, names, model);
  const counts = new Float64Array(faults.length);
  const first = new Int32Array(faults.length);
  let live = faults.slice();
  const places = faults.map((_, place) => place);
  return {
    *grade(simulator, block, start) {
      const found = yield* simulator.gradeInSteps(block, live, limit);
      let kept = 0;
      for (let k = 0; k < live.length; k++) {
        const place = places[k];
        if (counts[place] === 0) first[place] = start + found.first[k];
        counts[place] = Math.min(limit, counts[place] + found.counts[k]);
        if (counts[place] === limit) continue;
        places[kept] = place;
        live[kept++] = live[k];
      }
      live = live.subarray(0, kept);
    },
    results: () => ({
      faults: Array.from(wanted, (fault, k) =>
        describe(circuit.faultName(fault), counts[classes[k]], first[classes[k]]),
      ),
    }),
  };
}

function multipleFaultGrader(
  circuit: Circuit,
  names: readonly string[],
  model: FaultModel,
  limit: number,
): Grader {
  if (model !== "stuck-at") throw new InputError("only stuck-at faults can be simulated together.");
  const faults = findMultipleFault(circuit, names);
  const faultyResponses: string[] = [];
  let [count, first] = [0, 0];
  return {
    *grade(simulator, block, start) {
      simulator.apply(block);
      yield;
      faultyResponses.push(...simulator.faultyResponses(faults));
      const row = simulator.detectTogether(faults);
      for (let k = 0; k < block.length; k++) if (hasBit(row, k) && count++ === 0) first = start + k;
    },
    results() {
      const name = faults.map((fault) => circuit.faultName(fault)).join(" with ");
      return { faultyResponses, faults: [describe(name, Math.min(count, limit), first)] };
    },
  };
}

function describe(fault: string, detections: number, first: number): SimulatedFault {
  return { fault, detected: detections > 0, first: detections > 0 ? first : null, detections };
}
