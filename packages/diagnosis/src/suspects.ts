// Which faults explain an observation: exactly, nearly, or two at a time.
import { type Fault, lineOf } from "@symatpg/circuit";
import {
  countOnes,
  distanceOf,
  type Mismatch,
  noMismatch,
  type Observation,
  type ObservedBlock,
} from "./observation.ts";
import type { Workbench } from "./workbench.ts";

const BATCH = 256;
/** Up to this many pairs, all are tried. */
const MOST_PAIRS = 50_000;
const SEEDS = 24;
const PARTNERS = 200;

export interface Suspect extends Mismatch {
  readonly fault: Fault;
}

export class Suspects {
  readonly #bench: Workbench;
  readonly #observation: Observation;
  readonly #faults: Fault[];

  constructor(bench: Workbench, observation: Observation) {
    this.#bench = bench;
    this.#observation = observation;
    this.#faults = [...bench.members.keys()];
  }

  /** The faults that give exactly the responses. Few fail on just the right patterns, and only those are compared in full. */
  async exact(): Promise<Fault[]> {
    let left = this.#faults;
    for (const block of this.#observation.blocks()) {
      const [bounds] = await this.#disagreements(left, block, [block.failing]);
      left = await this.#fitting(
        block,
        left.filter((_, k) => bounds[k] === 0),
      );
    }
    return left;
  }

  /** The `count` faults with the fewest differing bits. A pattern that disagrees costs a bit at least, which bounds the search. */
  async nearest(count: number): Promise<Suspect[]> {
    const observation = this.#observation;
    const [bounds] = await this.#totalDisagreements(1, (block) => [block.failing]);
    const order = ascending(bounds);
    let best: Suspect[] = [];
    for (let first = 0; first < order.length && (await this.#bench.pacer.mayGoOn()); first += BATCH) {
      if (best.length === count && bounds[order[first]] >= distanceOf(best[count - 1])) break;
      const batch = order
        .slice(first, first + BATCH)
        .map((k) => ({ fault: this.#faults[k], ...noMismatch() }));
      for (const block of observation.blocks()) {
        for (const suspect of batch) observation.compare(block, suspect.fault, suspect);
      }
      best = [...best, ...batch]
        .sort((a, b) => distanceOf(a) - distanceOf(b) || a.missed - b.missed)
        .slice(0, count);
    }
    return best;
  }

  /** Pairs that give exactly the responses when both are present, and whether every pair was tried. */
  async pairs(): Promise<{ pairs: Fault[][]; isExhaustive: boolean }> {
    const faults = this.#faults;
    const isExhaustive = faults.length ** 2 <= 2 * MOST_PAIRS;
    const tried = isExhaustive
      ? faults.flatMap((first, k) => faults.slice(k + 1).map((second) => [first, second]))
      : await this.#likelyPairs();
    let pairs = tried.filter(([first, second]) => lineOf(first) !== lineOf(second));
    for (const block of this.#observation.blocks()) pairs = await this.#fitting(block, pairs);
    return { pairs, isExhaustive: isExhaustive && !this.#bench.pacer.isStopped };
  }

  /** Each of the nearest faults, with the faults that best cover the patterns which it leaves unexplained. */
  async #likelyPairs(): Promise<Fault[][]> {
    const seeds = await this.nearest(SEEDS);
    const scores = await this.#totalDisagreements(seeds.length, (block) =>
      seeds.map(({ fault }) => {
        const unexplained = new Int32Array(block.failing.length);
        this.#observation.compare(block, fault, noMismatch(), unexplained);
        return unexplained;
      }),
    );
    const pairs = seeds.flatMap(({ fault }, seed) =>
      ascending(scores[seed])
        .slice(0, PARTNERS)
        .map((k) => [fault, this.#faults[k]].sort((a, b) => a - b)),
    );
    return [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
  }

  /** Once the job is stopped nothing fits, as nothing can be checked to the end. */
  async #fitting<Item extends Fault | Fault[]>(
    block: ObservedBlock,
    items: readonly Item[],
  ): Promise<Item[]> {
    const fitting: Item[] = [];
    for (const item of items) {
      if (!(await this.#bench.pacer.mayGoOn())) break;
      if (distanceOf(this.#observation.compare(block, item, noMismatch())) === 0) fitting.push(item);
    }
    return fitting;
  }

  async #totalDisagreements(
    count: number,
    targetsOf: (block: ObservedBlock) => Int32Array[],
  ): Promise<Int32Array[]> {
    const totals = Array.from({ length: count }, () => new Int32Array(this.#faults.length));
    for (const block of this.#observation.blocks()) {
      if (this.#bench.pacer.isStopped) break;
      await this.#disagreements(this.#faults, block, targetsOf(block), totals);
    }
    return totals;
  }

  /** For each target row and each fault: the target's patterns that miss it, plus the other passing ones that detect it. */
  async #disagreements(
    faults: readonly Fault[],
    { passing }: ObservedBlock,
    targets: readonly Int32Array[],
    totals: Int32Array[] = targets.map(() => new Int32Array(faults.length)),
  ): Promise<Int32Array[]> {
    const steps = this.#observation.simulator.detectInSteps(faults);
    let step = steps.next();
    for (; !step.done; step = steps.next()) if (!(await this.#bench.pacer.mayGoOn())) return totals;
    const detected = step.value;
    targets.forEach((target, which) => {
      for (let k = 0, at = 0; k < faults.length; k++) {
        for (let word = 0; word < target.length; word++, at++) {
          totals[which][k] += countOnes(
            (target[word] & ~detected[at]) | (passing[word] & ~target[word] & detected[at]),
          );
        }
      }
    });
    return totals;
  }
}

function ascending(scores: Int32Array): number[] {
  return [...scores.keys()].sort((a, b) => scores[a] - scores[b]);
}
