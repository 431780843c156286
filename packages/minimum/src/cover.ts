import type { Fault } from "@symatpg/circuit";
import type { Context, Vector } from "./context.ts";
import type { Distances } from "./distances.ts";

export interface Pattern {
  readonly vector: Vector;
  /** Among the watched faults. */
  readonly detected: readonly Fault[];
  /** These two are kept from their first use. */
  distances?: Distances;
  essential?: Fault[] | undefined;
}

/** A fault that more patterns detect is seldom lost, so it is simulated only by `review`. */
const MOST_WATCHED_DETECTIONS = 2;

/** Patterns that are being changed, and which faults count on each. */
export class Cover {
  patterns: Pattern[] = [];
  /** The watched faults that no pattern detects. */
  missed: Fault[] = [];
  readonly #context: Context;
  readonly #targets: readonly Fault[];
  readonly #watched = new Set<Fault>();
  #watchedList = new Int32Array(0);
  readonly #counts: Int32Array;
  /** The XOR of the places of the patterns that detect a fault: the place itself, if there is just one. */
  readonly #owners: Int32Array;

  constructor(context: Context, targets: readonly Fault[]) {
    this.#context = context;
    this.#targets = targets;
    this.#counts = new Int32Array(context.faultCount);
    this.#owners = new Int32Array(context.faultCount);
  }

  get vectors(): Vector[] {
    return this.patterns.map(({ vector }) => vector);
  }

  /** Takes these vectors as the patterns, and simulates every target. */
  review(vectors: readonly Vector[]): void {
    const lists = this.#context.detectedBy(vectors, this.#targets);
    const counts = this.#context.tally(lists);
    for (const fault of this.#targets) if (counts[fault] <= MOST_WATCHED_DETECTIONS) this.#watched.add(fault);
    this.#watchedList = Int32Array.from(this.#watched).sort();
    const isWatched = new Uint8Array(counts.length);
    for (const fault of this.#watchedList) isWatched[fault] = 1;
    this.#recount(
      vectors.map((vector, k) => ({ vector, detected: lists[k].filter((fault) => isWatched[fault]) })),
    );
  }

  /** The faults that only this pattern detects. */
  essentialOf(place: number): Fault[] {
    const pattern = this.patterns[place];
    pattern.essential ??= pattern.detected.filter((fault) => this.#counts[fault] === 1);
    return pattern.essential;
  }

  remove(place: number): void {
    this.#recount(this.patterns.toSpliced(place, 1));
  }

  replace(place: number, vector: Vector): void {
    const old = this.patterns[place].detected;
    const [detected] = this.#context.detectedBy([vector], this.#watchedList);
    this.patterns[place] = { vector, detected };
    // Both lists ascend, and most of their faults are the same.
    for (let before = 0, after = 0; before < old.length || after < detected.length; ) {
      if (after === detected.length || old[before] < detected[after]) this.#count(old[before++], place, -1);
      else if (old[before] === detected[after++]) before++;
      else this.#count(detected[after - 1], place, 1);
    }
    this.missed = this.missed.filter((fault) => this.#counts[fault] === 0);
  }

  #count(fault: Fault, place: number, change: number): void {
    if (this.#counts[fault] === 1) this.patterns[this.#owners[fault]].essential = undefined;
    this.#counts[fault] += change;
    this.#owners[fault] ^= place;
    if (this.#counts[fault] === 1) this.patterns[this.#owners[fault]].essential = undefined;
    if (this.#counts[fault] === 0) this.missed.push(fault);
  }

  #recount(patterns: Pattern[]): void {
    this.patterns = patterns;
    this.#counts.fill(0);
    this.#owners.fill(0);
    patterns.forEach((pattern, place) => {
      pattern.essential = undefined;
      for (const fault of pattern.detected) {
        this.#counts[fault]++;
        this.#owners[fault] ^= place;
      }
    });
    this.missed = [...this.#watchedList.filter((fault) => this.#counts[fault] === 0)];
  }
}
