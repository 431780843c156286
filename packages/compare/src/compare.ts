import { checkedEngine, findTargets } from "@symatpg/atpg";
import { type Circuit, type Fault, InputError, Random } from "@symatpg/circuit";
import {
  type Alarm,
  checkBudget,
  checkCount,
  coreCount,
  isRinging,
  Limits,
  openPool,
  Pacer,
} from "@symatpg/jobs";
import { findRegions } from "@symatpg/logic";
import type { CompareOptions, Comparison } from "./comparison.ts";
import { findDisagreements, Scorecard } from "./scorecard.ts";
import { type SliceResult, startTrial, type TrialSetup } from "./trial-job.ts";

const DEFAULT_ENGINES = ["bdd", "dalg", "lasar", "podem", "sat"];
const DEFAULT_FAULT_SECONDS = 1;
/** When the job is stopped, an engine that does not ask for the time has this long before its thread is ended. */
const GRACE_MILLISECONDS = 2000;

interface Trial {
  readonly setup: TrialSetup;
  readonly card: Scorecard;
}

/** Runs engines on the same faults, in the same order and under the same budget, and checks their answers. */
export async function compare(
  circuits: Circuit | readonly Circuit[],
  options: CompareOptions = {},
): Promise<Comparison> {
  const {
    faultTimeout: faultSeconds = DEFAULT_FAULT_SECONDS,
    backtracks,
    nodes,
    sample,
    drop = false,
  } = options;
  checkBudget(options);
  checkCount("sample", sample, 1);
  if (!(faultSeconds > 0))
    throw new InputError(`faultTimeout must be a number of seconds above 0, not ${faultSeconds}.`);
  const engines = [...new Set((options.engines ?? DEFAULT_ENGINES).map(checkedEngine))];
  if (engines.length === 0) throw new InputError("name at least one engine.");
  const limits = new Limits(options, coreCount());
  try {
    const { seed, alarm } = limits;
    const budget = { backtracks, nodes, memory: limits.bytesPerThread / 2 ** 20 };
    const groups = [circuits].flat().map((circuit) => {
      const { name, netlist, lineTable } = circuit;
      const listed = chooseFaults(circuit, options, seed);
      // Faults of one cone follow each other, as an engine that keeps anything between them would have it.
      const faults = findRegions(netlist, lineTable, listed).flatMap((region) => region.faults);
      const trials = engines.map((engine) => ({
        setup: { name, netlist, engine, faults, budget, faultSeconds, drop, seed, alarm },
        card: new Scorecard(circuit, listed, typeof engine === "string" ? engine : engine.name),
      }));
      return { circuit, trials };
    });
    const trials = groups.flatMap((group) => group.trials);
    await runAll(trials, limits, options.onProgress);
    const finite = (limit = Infinity): number | null => (limit === Infinity ? null : limit);
    return {
      results: trials.map(({ card }) => card.result()),
      disagreements: groups.flatMap((group) =>
        findDisagreements(
          group.circuit,
          group.trials.map(({ card }) => card),
          seed,
        ),
      ),
      budget: { seconds: finite(faultSeconds), backtracks: finite(backtracks), nodes: finite(nodes) },
      drop,
      stopped: trials.every(({ card }) => card.isDone) ? null : (limits.stopped ?? null),
      seconds: limits.seconds,
    };
  } finally {
    limits.end();
  }
}

function chooseFaults(
  circuit: Circuit,
  { faults, collapse, sample = Infinity }: CompareOptions,
  seed: number,
): Fault[] {
  const targets = findTargets(circuit, faults, "stuck-at");
  const distinct = [...(collapse ? targets.faults : targets.wanted)];
  if (distinct.length <= sample) return distinct;
  const drawn = new Set(new Random(seed).shuffled(distinct).slice(0, sample));
  return distinct.filter((fault) => drawn.has(fault));
}

async function runAll(
  trials: readonly Trial[],
  limits: Limits,
  onProgress: CompareOptions["onProgress"],
): Promise<void> {
  const total = trials.reduce((sum, { setup }) => sum + setup.faults.length, 0);
  const pacer = new Pacer(limits);
  let done = 0;
  async function finish({ card }: Trial, runSlice: () => Promise<SliceResult | undefined>): Promise<void> {
    do {
      const slice = await runSlice();
      if (slice === undefined) return;
      if ("inputError" in slice) throw new InputError(slice.inputError);
      card.record(slice);
      done += slice.outcomes.length;
      onProgress?.({ done, total });
    } while (!card.isDone && (await pacer.mayGoOn()));
  }

  const waiting: Trial[] = [];
  for (const trial of trials) {
    if (typeof trial.setup.engine === "string") waiting.push(trial);
    else if (await pacer.mayGoOn()) await finish(trial, startTrial(trial.setup));
  }
  // Each trial has a new thread, so that none finds code compiled or memory grown by another.
  async function runLane(): Promise<void> {
    for (let trial = waiting.shift(); trial && !isRinging(trial.setup.alarm); trial = waiting.shift()) {
      const { alarm } = trial.setup;
      const pool = await openPool("trial", trial.setup, 1);
      try {
        await finish(trial, async () => unlessAbandoned(pool.run(undefined), alarm));
      } finally {
        await pool.close();
      }
    }
  }
  await Promise.all(Array.from({ length: limits.threads }, runLane));
}

function unlessAbandoned<T>(work: Promise<T>, alarm: Alarm): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    let wasRinging = false;
    const watch = setInterval(() => {
      if (wasRinging) resolve(undefined);
      wasRinging = isRinging(alarm);
    }, GRACE_MILLISECONDS);
    work.then(resolve, reject).finally(() => clearInterval(watch));
  });
}
