import { CUBES_A_BLOCK, CubeChecker } from "@symatpg/atpg";
import { type Circuit, type Fault, findDominators, lineOf, NONE, UNOBSERVABLE } from "@symatpg/circuit";
import type { Job } from "@symatpg/jobs";
import { findRegions } from "@symatpg/logic";
import { DetectionCounter } from "@symatpg/simulation";
import {
  Finding,
  type Proof,
  type RedundancyResult,
  type RedundancySetup,
  redundancyWorker,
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
const MILLISECONDS_HERE = 300;
const MOST_NETS_HERE = 30_000;
/** In a deep circuit each fault may cost a pass over all nets, so faults are simulated in slices of about this long. */
const MILLISECONDS_A_SLICE = 300;
const NETS_TIMES_FIRST_SLICE = 2 ** 28;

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
  readonly #job: Job;
  readonly #plan: RedundancyPlan;
  readonly #findings: Uint8Array;

  constructor(circuit: Circuit, faults: readonly Fault[], job: Job, plan: RedundancyPlan) {
    this.cubes = [...(plan.cubes ?? [])];
    this.#circuit = circuit;
    this.#faults = faults;
    this.#job = job;
    this.#plan = plan;
    this.#findings = new Uint8Array(new SharedArrayBuffer(circuit.lineTable.faultCount));
  }

  findingOf(fault: Fault): number {
    return this.#findings[fault];
  }

  /** The faults that are not decided. */
  open(among: readonly Fault[] = this.#faults): Fault[] {
    return among.filter((fault) => this.#findings[fault] === Finding.Open);
  }

  async run(): Promise<this> {
    const { netlist, lineTable } = this.#circuit;
    const { engine } = this.#plan;
    this.#proveByStructure();
    await this.#simulate();
    if (this.#job.stopped) return this;
    const setup: RedundancySetup = {
      circuit: this.#circuit,
      stages: engine === undefined ? STAGES : [{ engine, backtracks: Infinity }],
      faults: findRegions(netlist, lineTable, this.open()).flatMap(({ faults }) => faults),
      findings: this.#findings,
    };
    const tryHere = netlist.netCount <= MOST_NETS_HERE ? MILLISECONDS_HERE : 0;
    const pool = this.#job.pool(redundancyWorker, setup, { tryHere });
    await this.#work(
      setup.faults,
      (task) => pool.here(task),
      1,
      () => pool.isTrying,
    );
    await this.#work(
      setup.faults,
      (task) => pool.attempt(task),
      pool.size,
      () => true,
    );
    await pool.close();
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
    const { seed, isOutOfTime } = this.#job;
    const counter = new DetectionCounter(netlist, lineTable);
    let open = this.open();
    const firstSize = Math.ceil(NETS_TIMES_FIRST_SLICE / netlist.netCount);
    let size = firstSize;
    for (let from = 0; open.length > 0 && (await this.#job.mayGoOn()); from += VECTORS_A_ROUND) {
      const detected: Fault[] = [];
      for (let first = 0; first < open.length && (await this.#job.mayGoOn()); ) {
        const start = Date.now();
        const slice = open.slice(first, first + size);
        const { counts } = counter.countRandom(slice, VECTORS_A_ROUND, { from, seed, limit: 1, isOutOfTime });
        for (const [k, fault] of slice.entries()) if (counts[k] > 0) detected.push(fault);
        first += slice.length;
        const growth = Math.min(2, MILLISECONDS_A_SLICE / (Date.now() - start + 1));
        size = Math.max(firstSize, Math.min(open.length, Math.ceil(growth * size)));
      }
      open = this.#drop(detected, open);
      if (detected.length < Math.max(LEAST_YIELD, LEAST_SHARE * open.length)) break;
    }
    const checker = this.cubes.length > 0 && new CubeChecker(this.#circuit, seed);
    for (let k = 0; checker && k < this.cubes.length && (await this.#job.mayGoOn()); k += CUBES_A_BLOCK) {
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
    run: (task: readonly Fault[]) => Promise<RedundancyResult | undefined>,
    lanes: number,
    mayGoOn: () => boolean,
  ): Promise<void> {
    const total = this.#faults.length;
    let next = 0;
    const runLane = async (): Promise<void> => {
      while (next < faults.length && !this.#job.stopped && mayGoOn()) {
        const task = this.open(faults.slice(next, next + FAULTS_A_TASK));
        next += FAULTS_A_TASK;
        if (task.length === 0) continue;
        const { proofs = [], cubes = [] } = (await run(task)) ?? {};
        for (const { fault } of proofs) this.#findings[fault] = Finding.Redundant;
        this.proofs.push(...proofs);
        this.cubes.push(...cubes);
        this.#plan.onProgress?.({ done: total - this.open(faults).length, total });
      }
    };
    await Promise.all(Array.from({ length: lanes }, runLane));
  }
}
