import { CUBES_A_BLOCK, CubeChecker } from "@symatpg/atpg";
import { type Circuit, type Fault, findDominators, lineOf, NONE, UNOBSERVABLE } from "@symatpg/circuit";
import { isRinging, type Limits, openPool, Pacer } from "@symatpg/jobs";
import { findRegions } from "@symatpg/logic";
import { DetectionCounter } from "@symatpg/simulation";
import {
  Finding,
  type Proof,
  type RedundancyResult,
  type RedundancySetup,
  startRedundancy,
} from "./redundancy-job.ts";

/** Structural search settles most faults in a fraction of the time that it takes to write their formula. */
const STAGES = [
  { engine: "learning", backtracks: 3000 },
  { engine: "sat", backtracks: Infinity },
];
const VECTORS_A_ROUND = 4096;
/** Random vectors go on while a round detects this many faults, and this share of those left. */
const LEAST_YIELD = 16;
const LEAST_SHARE = 0.02;
const FAULTS_A_TASK = 64;
/** Starting threads takes longer than most circuits do, so the calling thread has a try first. */
const SHORT_TRY_MILLISECONDS = 300;

export interface RedundancyPlan {
  /** Default: the stages above. */
  readonly engine?: string | undefined;
  /** Tests of an earlier version of the circuit, which are tried before any search. */
  readonly cubes?: readonly string[] | undefined;
  readonly onProgress?: ((progress: { done: number; total: number }) => void) | undefined;
}

/** Decides for each of some faults whether it has a test: by structure, by simulation, and then by search. */
export class RedundancySearch {
  readonly proofs: Proof[] = [];
  readonly cubes: string[];
  readonly #circuit: Circuit;
  readonly #faults: readonly Fault[];
  readonly #limits: Limits;
  readonly #plan: RedundancyPlan;
  readonly #findings: Uint8Array;

  constructor(circuit: Circuit, faults: readonly Fault[], limits: Limits, plan: RedundancyPlan) {
    this.cubes = [...(plan.cubes ?? [])];
    this.#circuit = circuit;
    this.#faults = faults;
    this.#limits = limits;
    this.#plan = plan;
    this.#findings = new Uint8Array(new SharedArrayBuffer(2 * circuit.lineTable.count));
  }

  /** The faults that are not decided. */
  open(among: readonly Fault[] = this.#faults): Fault[] {
    return among.filter((fault) => this.#findings[fault] === Finding.Open);
  }

  async run(): Promise<this> {
    const { netlist, lineTable } = this.#circuit;
    const { bytesPerThread, seed, alarm } = this.#limits;
    const { engine } = this.#plan;
    this.#proveByStructure();
    await this.#simulate();
    const setup: RedundancySetup = {
      netlist,
      stages: engine === undefined ? STAGES : [{ engine, backtracks: Infinity }],
      faults: findRegions(netlist, lineTable, this.open()).flatMap(({ faults }) => faults),
      findings: this.#findings,
      megabytes: bytesPerThread / 2 ** 20,
      seed,
      alarm,
    };
    if (setup.faults.length === 0) return this;
    const shortAlarm = { ...alarm, deadline: Math.min(alarm.deadline, Date.now() + SHORT_TRY_MILLISECONDS) };
    await this.#work(setup.faults, startRedundancy({ ...setup, alarm: shortAlarm }), 1, shortAlarm);
    if (this.open(setup.faults).length === 0 || isRinging(alarm)) return this;
    const pool = await openPool("redundancy", setup, this.#limits.threads);
    try {
      await this.#work(setup.faults, async (task) => pool.run(task), this.#limits.threads, alarm);
    } finally {
      await pool.close();
    }
    return this;
  }

  #proveByStructure(): void {
    const { netlist, lineTable } = this.#circuit;
    const dominator = findDominators(netlist);
    for (const fault of this.#faults) {
      const pin = lineTable.pin[lineOf(fault)];
      if (dominator[pin === NONE ? lineTable.net[lineOf(fault)] : netlist.pinGate[pin]] !== UNOBSERVABLE)
        continue;
      this.#findings[fault] = Finding.Redundant;
      this.proofs.push({ fault, engine: "structure", backtracks: null });
    }
  }

  async #simulate(): Promise<void> {
    const { netlist, lineTable } = this.#circuit;
    const { seed, alarm } = this.#limits;
    const isOutOfTime = (): boolean => isRinging(alarm);
    const counter = new DetectionCounter(netlist, lineTable);
    const pacer = new Pacer(this.#limits);
    let open = this.open();
    for (let from = 0; open.length > 0 && (await pacer.mayGoOn()); from += VECTORS_A_ROUND) {
      const { counts } = counter.countRandom(open, VECTORS_A_ROUND, { from, seed, limit: 1, isOutOfTime });
      const detected = open.filter((_, k) => counts[k] > 0);
      open = this.#drop(detected, open);
      if (detected.length < Math.max(LEAST_YIELD, LEAST_SHARE * open.length)) break;
    }
    const checker = this.cubes.length > 0 && new CubeChecker(this.#circuit, seed);
    for (let k = 0; checker && k < this.cubes.length && (await pacer.mayGoOn()); k += CUBES_A_BLOCK) {
      checker.apply(this.cubes.slice(k, k + CUBES_A_BLOCK));
      open = this.#drop(checker.detected(open), open);
    }
  }

  #drop(detected: readonly Fault[], open: readonly Fault[]): Fault[] {
    for (const fault of detected) this.#findings[fault] = Finding.Testable;
    return this.open(open);
  }

  async #work(
    faults: readonly Fault[],
    run: (task: readonly Fault[]) => Promise<RedundancyResult>,
    lanes: number,
    alarm: RedundancySetup["alarm"],
  ): Promise<void> {
    const total = this.#faults.length;
    let next = 0;
    const runLane = async (): Promise<void> => {
      while (next < faults.length && !isRinging(alarm)) {
        const task = this.open(faults.slice(next, next + FAULTS_A_TASK));
        next += FAULTS_A_TASK;
        if (task.length === 0) continue;
        const { proofs, cubes } = await run(task);
        this.proofs.push(...proofs);
        this.cubes.push(...cubes);
        this.#plan.onProgress?.({ done: total - this.open(faults).length, total });
      }
    };
    await Promise.all(Array.from({ length: lanes }, runLane));
  }
}
