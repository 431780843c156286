// After essential fault reduction in Hamzaoglu and Patel, "Test set compaction algorithms for combinational circuits".
// The upper bound. A pattern is taken out, and each fault that is then missed moves into another pattern, whose new
// vector comes from the intersection of that fault's tests with those of the pattern's essential faults. Where the
// intersection is empty, lighter faults make way. A fault gains weight while it is missed, so the hard ones settle first.

import { BLOCK_SIZE, ROW_WORDS } from "@symatpg/atpg";
import type { Fault } from "@symatpg/circuit";
import { nodeOf } from "@symatpg/logic";
import type { Compatibility } from "./compatibility.ts";
import { type Context, lowestBit, type Vector } from "./context.ts";
import { Cover } from "./cover.ts";

const CONFLICTS = 30;
/** How many patterns are tried for a missed fault. */
const HOSTS = 8;
/** The work spent on climbing, for each step spent on merging. */
const CLIMBING_SHARE = 0.1;
/** A fault that finds no pattern gains this share of its weight too, so that it soon outweighs what is in its way. */
const GROWTH = 0.1;
/** All weights are halved when one passes this, so that light faults are not lost in rounding. */
const HEAVIEST = 2 ** 30;

interface Move {
  readonly place: number;
  readonly vector: Vector;
  /** The weight of the essential faults that the vector gives up. */
  readonly loss: number;
}

export class Shrinker {
  /** The smallest complete set so far. */
  best: Vector[] = [];
  readonly weights: Float64Array;
  readonly #context: Context;
  readonly #pairs: Compatibility;
  readonly #cover: Cover;
  #lastChanged = -1;
  /** How far the work on climbing is behind its share. */
  #climbingCredit = 0;

  constructor(context: Context, pairs: Compatibility, targets: readonly Fault[], complete: Vector[]) {
    this.#context = context;
    this.#pairs = pairs;
    this.weights = new Float64Array(context.faultCount).fill(1);
    this.#cover = new Cover(context, targets);
    this.adopt(complete);
  }

  adopt(complete: Vector[]): void {
    this.best = complete;
    this.#cover.review(complete);
  }

  /** Searches until the set has `floor` patterns, or it may not go on. */
  run(floor: number, mayGoOn: () => boolean): void {
    const context = this.#context;
    const cover = this.#cover;
    while (this.best.length > floor && mayGoOn()) {
      const before = context.work;
      if (cover.patterns.length === this.best.length) this.#removeLightest();
      else if (cover.missed.length === 0) {
        cover.review(cover.vectors);
        if (cover.missed.length === 0) this.best = cover.vectors;
      } else if (this.#climbingCredit > 0) {
        this.#climb(context.random.below(cover.patterns.length));
        this.#climbingCredit -= context.work - before;
      } else {
        this.#rehome(cover.missed[context.random.below(cover.missed.length)]);
        this.#climbingCredit += CLIMBING_SHARE * (context.work - before);
      }
    }
  }

  #removeLightest(): void {
    const cover = this.#cover;
    const loads = cover.patterns.map((_, place) => this.#weigh(cover.essentialOf(place)));
    cover.remove(loads.indexOf(loads.reduce((a, b) => Math.min(a, b))));
  }

  #weigh(faults: readonly Fault[]): number {
    return faults.reduce((sum, fault) => sum + this.weights[fault], 0);
  }

  /** Moves the fault into the pattern that loses least by it, unless that is more than the fault weighs. */
  #rehome(fault: Fault): void {
    let best: Move | undefined;
    for (const { place, loss } of this.#hostsFor(fault)) {
      const limit = best?.loss ?? this.weights[fault] + 0.5;
      if (loss < limit) best = this.#merge(fault, place, limit) ?? best;
    }
    if (best === undefined || best.loss > 0)
      this.weights[fault] += 1 + (best ? 0 : GROWTH * this.weights[fault]);
    if (this.weights[fault] > HEAVIEST) this.weights.set(this.weights.map((weight) => Math.ceil(weight / 2)));
    this.#lastChanged = best?.place ?? -1;
    if (best !== undefined) this.#cover.replace(best.place, best.vector);
  }

  /** The most promising patterns, each with the least that it must lose. */
  #hostsFor(fault: Fault): { place: number; loss: number }[] {
    const cover = this.#cover;
    const { random } = this.#context;
    const hosts: { place: number; loss: number; rank: number }[] = [];
    const limit = this.weights[fault] + 0.5;
    for (let place = 0; place < cover.patterns.length && !this.#context.isStopped(); place++) {
      if (place === this.#lastChanged) continue;
      this.#pairs.trim();
      const essential = cover.essentialOf(place);
      let loss = 0;
      let k = 0;
      for (; k < essential.length && loss < limit; k++) {
        if (this.#pairs.clash(fault, essential[k])) loss += this.weights[essential[k]];
      }
      this.#context.otherWork += 2 + (k >> 2);
      if (loss < limit) hosts.push({ place, loss, rank: loss + (limit * random.below(1024)) / 2048 });
    }
    return hosts.sort((a, b) => a.rank - b.rank).slice(0, HOSTS);
  }

  /**
   * A test of the fault close to the pattern, if one loses less than `limit`. Most essential faults survive a small
   * change, so only those that simulation shows to be lost enter the intersection, the heaviest first.
   */
  #merge(fault: Fault, place: number, limit: number): Move | undefined {
    const context = this.#context;
    const { tests } = context;
    const pattern = this.#cover.patterns[place];
    const essential = this.#cover.essentialOf(place);
    const kept = essential.filter((other) => !this.#pairs.clash(fault, other));
    kept.sort((a, b) => this.weights[b] - this.weights[a]);
    let loss = this.#weigh(essential) - this.#weigh(kept);
    pattern.distances ??= tests.distancesFrom(pattern.vector);
    tests.begin(fault, pattern.distances);
    if (!tests.findCube(10 * CONFLICTS)) return undefined;
    while (!context.isStopped()) {
      const vector = pattern.vector.slice();
      for (const term of tests.cube) vector[nodeOf(term) - 1] = ~term & 1;
      context.spread(vector);
      const rows = context.simulate(kept, 1);
      const lost = kept.filter((_, k) => rows[k * ROW_WORDS] === 0);
      let isNarrowed = false;
      for (let k = 0; k < lost.length && !isNarrowed; k++) {
        kept.splice(kept.indexOf(lost[k]), 1);
        isNarrowed = tests.narrow(lost[k], CONFLICTS) === "possible";
        if (!isNarrowed) loss += this.weights[lost[k]];
        if (loss >= limit) return undefined;
      }
      if (!isNarrowed) return { place, vector, loss };
    }
    return undefined;
  }

  /** Simulates a block of the pattern's neighbours, and takes the best if it is no worse. This needs no solver. */
  #climb(place: number): void {
    const context = this.#context;
    const { random, graph } = context;
    const cover = this.#cover;
    const essential = cover.essentialOf(place);
    const faults = essential.concat(cover.missed);
    context.spread(cover.patterns[place].vector);
    for (let lane = 0; lane < BLOCK_SIZE; lane++) {
      for (let flips = 0; flips <= lane % 3; flips++) context.invert(random.below(graph.inputCount), lane);
    }
    const rows = context.simulate(faults);
    const gains = new Float64Array(BLOCK_SIZE);
    for (let word = 0; word < rows.length; word++) {
      const k = (word / ROW_WORDS) | 0;
      const change = k < essential.length ? -this.weights[faults[k]] : this.weights[faults[k]];
      for (let bits = change < 0 ? ~rows[word] : rows[word]; bits !== 0; bits &= bits - 1) {
        gains[32 * (word % ROW_WORDS) + lowestBit(bits)] += change;
      }
    }
    context.otherWork += BLOCK_SIZE + 2 * faults.length;
    const lane = gains.lastIndexOf(Math.max(...gains));
    if (gains[lane] >= 0) cover.replace(place, context.vectorAt(lane));
  }
}
