// Akers, Joseph and Krishnamurthy, "On the role of independent fault sets in the generation of minimal test sets".
// The lower bound: faults of which no two share a test need a pattern each. A tabu search adds and swaps faults. It
// takes two faults for independent until a vector detects both, and asks for proofs only when a fault is to join.

import { ROW_WORDS } from "@symatpg/atpg";
import type { Fault } from "@symatpg/circuit";
import { type Compatibility, Pair } from "./compatibility.ts";
import type { Context, Vector } from "./context.ts";

const MOST_CANDIDATES = 4000;
const FEWEST_CANDIDATES = 300;
const TABU_STEPS = 7;
/** Swaps go on for so many steps without a gain, and two more for each member. */
const IDLE_STEPS = 20;

export class IndependentSet {
  /** The largest set so far. */
  best: Fault[] = [];
  readonly #context: Context;
  readonly #pairs: Compatibility;
  readonly #targets: readonly Fault[];
  /** Heavy ones first: what is hard to fit into a pattern is likely to be independent of much. */
  #candidates: Fault[] = [];
  /** For each pattern of a complete set, the candidates that it detects. */
  #groups: Set<Fault>[] = [];
  readonly #sampled = new Set<Fault>();
  /** Each member, with the candidates that it is known to share a test with. */
  readonly #members = new Map<Fault, Fault[]>();
  /** For each candidate, how many members list it. */
  readonly #rivals: Int32Array;
  /** The step at which each fault last left the set. */
  readonly #leftAt: Float64Array;
  #step = TABU_STEPS;
  #idleSteps = 0;

  constructor(context: Context, pairs: Compatibility, targets: readonly Fault[]) {
    this.#context = context;
    this.#pairs = pairs;
    this.#targets = targets;
    this.#rivals = new Int32Array(context.faultCount);
    this.#leftAt = new Float64Array(context.faultCount);
  }

  /** Searches until the set is as large as `complete`, a complete test set, or it may not go on. */
  run(complete: readonly Vector[], weights: Float64Array, mayGoOn: () => boolean): void {
    const members = [...this.#members.keys()];
    for (const member of members) this.#leave(member);
    this.#chooseCandidates(complete, weights, members);
    for (const member of members) this.#join(member);
    while (this.best.length < complete.length && mayGoOn()) {
      this.#step++;
      const size = this.#members.size;
      const next = this.#idleSteps++ > IDLE_STEPS + 2 * size ? undefined : this.#choose();
      if (next !== undefined) this.#offer(next, 1);
      else this.#kick();
      if (this.#members.size > size) this.#idleSteps = 0;
      if (this.#members.size > this.best.length) this.best = [...this.#members.keys()];
    }
  }

  /** Forces in a fault, more likely a heavy one. If most members must leave for it, the search starts anew. */
  #kick(): void {
    const place = this.#candidates.length ** this.#context.random.fraction();
    this.#offer(this.#candidates[Math.floor(place) - 1], Infinity);
    this.#idleSteps = 0;
  }

  /** No pattern detects two members, so in a small complete set most members are detected just once. */
  #chooseCandidates(complete: readonly Vector[], weights: Float64Array, members: readonly Fault[]): void {
    const context = this.#context;
    const lists = context.detectedBy(complete, this.#targets);
    const counts = context.tally(lists);
    const ranked = this.#targets.toSorted((a, b) => counts[a] - counts[b] || weights[b] - weights[a]);
    const most = complete.length > this.best.length + 1 ? 3 : 2;
    const likely = ranked
      .filter((fault, k) => counts[fault] <= most || k < FEWEST_CANDIDATES)
      .slice(0, MOST_CANDIDATES);
    this.#pairs.trim();
    const chosen = new Set([...likely.sort((a, b) => weights[b] - weights[a]), ...members]);
    this.#candidates = [...chosen];
    this.#groups = lists.map((list) => new Set(list.filter((fault) => chosen.has(fault))));
    this.#sampled.clear();
  }

  /** A fault without a rival in the set, or else of those with a single rival the one that has been out longest. */
  #choose(): Fault | undefined {
    const rivals = this.#rivals;
    const leftAt = this.#leftAt;
    let best: Fault | undefined;
    for (const fault of this.#candidates) {
      if (rivals[fault] > 1 || leftAt[fault] > this.#step - TABU_STEPS * rivals[fault]) continue;
      if (rivals[fault] === 0) {
        best = fault;
        break;
      }
      if (best === undefined || leftAt[fault] < leftAt[best]) best = fault;
    }
    this.#context.otherWork += 10 + (this.#candidates.length >> 4);
    return best;
  }

  /** Lets the fault in, if it is proved independent of all but `mostRivals` members, which leave. */
  #offer(fault: Fault, mostRivals: number): void {
    if (this.#members.has(fault)) return;
    const pairs = this.#pairs;
    const hadRival = this.#rivals[fault] > 0;
    const members = [...this.#members.keys()];
    const rivals = members.filter((member) => pairs.known(member, fault) === Pair.Compatible);
    this.#context.otherWork += members.length;
    for (const member of members) {
      if (rivals.length > mostRivals || this.#context.isStopped()) return;
      if (rivals.includes(member)) continue;
      if (pairs.known(fault, member) === Pair.Compatible) this.#relate(member, fault);
      else if (pairs.areIndependent(fault, member, (cube) => this.#learnFrom(cube, [fault, member])))
        continue;
      this.#list(member, fault);
      rivals.push(member);
      // Faults that are still free of rivals come first.
      if (!hadRival && mostRivals === 1) return;
    }
    if (rivals.length > mostRivals) return;
    for (const rival of rivals) this.#leave(rival);
    this.#join(fault);
  }

  #join(fault: Fault): void {
    if (!this.#sampled.has(fault)) this.#sample(fault);
    const listed = this.#candidates.filter((other) => this.#pairs.known(fault, other) === Pair.Compatible);
    for (const other of listed) this.#rivals[other]++;
    this.#members.set(fault, listed);
    this.#leftAt[fault] = Infinity;
    this.#context.otherWork += this.#candidates.length >> 2;
  }

  #leave(fault: Fault): void {
    for (const other of this.#members.get(fault) ?? []) this.#rivals[other]--;
    this.#members.delete(fault);
    this.#leftAt[fault] = this.#step;
  }

  /** Finds most of the candidates that the fault is compatible with, from the patterns that detect it. */
  #sample(fault: Fault): void {
    this.#sampled.add(fault);
    for (const group of this.#groups) {
      if (group.has(fault)) for (const other of group) this.#relate(fault, other);
    }
  }

  /** Simulates random vectors of a cube that detects all of `faults`. */
  #learnFrom(cube: readonly number[], faults: readonly Fault[]): void {
    this.#context.scatter(cube);
    const rows = this.#context.simulate(this.#candidates);
    this.#candidates.forEach((other, k) => {
      let lanes = 0;
      for (let word = 0; word < ROW_WORDS; word++) lanes |= rows[k * ROW_WORDS + word];
      if (lanes !== 0) for (const fault of faults) this.#relate(fault, other);
    });
  }

  #relate(fault: Fault, other: Fault): void {
    if (this.#pairs.known(fault, other) === Pair.Compatible) return;
    this.#pairs.note(fault, other, Pair.Compatible);
    const listed = this.#members.get(fault);
    listed?.push(other);
    if (listed !== undefined) this.#rivals[other]++;
  }

  #list(member: Fault, fault: Fault): void {
    const listed = this.#members.get(member) ?? [];
    if (listed.includes(fault)) return;
    listed.push(fault);
    this.#rivals[fault]++;
  }
}
