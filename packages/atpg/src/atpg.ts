import { allPowered, type Circuit, type Fault, InputError } from "@symatpg/circuit";
import { type Job, runJob, type Stopped, unlessStopped } from "@symatpg/jobs";
import { FAULT_MODELS } from "@symatpg/logic";
import { Simulator } from "@symatpg/simulation";
import { compact } from "./compaction.ts";
import { Answer, Coverage } from "./coverage.ts";
import { relax } from "./dont-cares.ts";
import { dropNeedless, type GradedSet } from "./duties.ts";
import type { AtpgOptions, FaultModel } from "./options.ts";
import { Oracle } from "./oracle.ts";
import { atpgRules, type Settings, settingsOf } from "./settings.ts";
import { cover } from "./stages.ts";
import { findTargets, type Targets } from "./targets.ts";
import { Workshop } from "./workshop.ts";

export interface AtpgFault {
  readonly fault: string;
  /** `detected` was seen in simulation, and `redundant` is proved. `unknown` means that the search gave up. */
  readonly status: "detected" | "redundant" | "unknown";
  /** How many of the patterns detect the fault, counted up to the number that was asked for. */
  readonly detections: number;
}

export interface AtpgResult {
  readonly circuit: string;
  readonly inputs: readonly string[];
  /** The nets that feed only clock or supply pins, and so have no faults. */
  readonly leftOut: readonly string[];
  readonly engine: string;
  readonly model: FaultModel;
  readonly patterns: string[];
  readonly faults: AtpgFault[];
  /** Why the job ended early, or null. `effort` means that some search used up its `backtracks`. */
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

/**
 * Generates a compact test set, and proves the faults that it misses redundant. If a budget runs out, it resolves
 * with what is finished.
 */
export async function atpg(circuit: Circuit, options: AtpgOptions = {}): Promise<AtpgResult> {
  return runJob(options, atpgRules(), (job) => generateTests(circuit, options, job));
}

async function generateTests(circuit: Circuit, options: AtpgOptions, job: Job): Promise<AtpgResult> {
  const settings = await settingsOf(options);
  const { engine, model } = settings;
  const targets = findTargets(circuit, options.faults, FAULT_MODELS[model]);
  const shop = new Workshop(circuit, FAULT_MODELS[model], settings.detections, job);
  const oracle = new Oracle(circuit, engine === "auto" ? "sat" : engine, settings.nodes, job);
  const coverage = new Coverage(shop, targets.faults);
  const { onProgress } = options;
  job.onPause = onProgress && (() => onProgress(progressOf(coverage, targets)));

  await unlessStopped(cover(shop, oracle, coverage, settings));
  const { patterns, counts } = await refine(
    shop,
    coverage.asGraded(targets.faults),
    targets.faults,
    settings,
  );
  const stopped = job.stopped;
  job.onPause?.();

  const judge = (fault: Fault) =>
    statusOf(circuit, fault, counts[fault] > 0, coverage.answers[fault], settings, stopped);
  const statuses = Array.from(targets.faults, judge);
  const faults = Array.from(targets.wanted, (fault, k) => ({
    fault: shop.model.nameOf(circuit, fault),
    status: statuses[targets.classes[k]],
    detections: counts[targets.faults[targets.classes[k]]],
  }));
  const wasGivenUp = (fault: Fault) =>
    coverage.answers[fault] === Answer.None && counts[fault] < settings.detections;
  const shortage = oracle.wasShortOfMemory ? "memory" : "effort";
  return {
    circuit: circuit.name,
    inputs: circuit.inputs,
    leftOut: circuit.leftOut,
    engine: typeof engine === "string" ? engine : engine.name,
    model,
    patterns: allPowered(circuit, patterns),
    faults,
    stopped: stopped ?? (targets.faults.some(wasGivenUp) ? shortage : null),
    seconds: job.seconds,
  };
}

/** Compacts the patterns and deals with their don't-cares. If that is cut short, the last set that was simulated stands. */
async function refine(
  shop: Workshop,
  given: GradedSet,
  targets: Int32Array,
  { effort, fill }: Settings,
): Promise<GradedSet> {
  const detected = targets.filter((fault) => given.counts[fault] > 0);
  let best = given;
  async function improve(): Promise<void> {
    best = await dropNeedless(shop, best.patterns, detected);
    if (effort === "normal")
      for await (const smaller of compact(shop, best.patterns, detected)) best = smaller;
    let { patterns } = best;
    if (fill !== "random") patterns = await relax(shop, patterns, detected);
    if (fill === "0" || fill === "1") patterns = patterns.map((cube) => cube.replaceAll("-", fill));
    best = await verify(shop, patterns, targets, fill === "none");
  }
  await unlessStopped(improve());
  return best;
}

/** Simulates the patterns as they will be reported, also on the faults that are said to have no test. */
async function verify(
  shop: Workshop,
  patterns: string[],
  targets: Int32Array,
  areCubes: boolean,
): Promise<GradedSet> {
  const { netlist, lineTable } = shop.circuit;
  const options = { threeValued: true, model: shop.model };
  const simulator = areCubes ? new Simulator(netlist, lineTable, options) : shop.simulator;
  const grades = await shop.job.finish(simulator.gradeInSteps(patterns, targets, shop.detections));
  const counts = new Int32Array(lineTable.faultCount);
  for (let k = 0; k < targets.length; k++) counts[targets[k]] = grades.counts[k];
  return { patterns, counts };
}

/** Only simulation makes a fault `detected`, and it must bear out what the search said. */
function statusOf(
  circuit: Circuit,
  fault: Fault,
  isDetected: boolean,
  answer: number,
  { engine }: Settings,
  stopped: Stopped | undefined,
): AtpgFault["status"] {
  if (isDetected && answer !== Answer.Redundant) return "detected";
  if (!isDetected && answer === Answer.Redundant) return "redundant";
  // A job that was stopped may have had no time to simulate a cube.
  if (!isDetected && (answer === Answer.None || stopped !== undefined)) return "unknown";
  const name = circuit.faultName(fault);
  const claim = isDetected
    ? `called ${name} redundant, but it has a test`
    : `gave a cube that does not detect ${name}`;
  if (typeof engine === "string") throw new Error(`The engine "${engine}" ${claim}.`);
  throw new InputError(`the engine "${engine.name}" ${claim}.`);
}

function progressOf({ ledger }: Coverage, { faults, classes }: Targets): { done: number; total: number } {
  let done = 0;
  for (const place of classes) done += Number(ledger.need[faults[place]] === 0);
  return { done, total: classes.length };
}
