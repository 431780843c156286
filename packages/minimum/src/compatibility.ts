import type { Fault } from "@symatpg/circuit";
import type { Context } from "./context.ts";

/** What is known of two faults. */
export const Pair = {
  Unseen: 0,
  /** Their necessary values agree. */
  Open: 1,
  /** They are proved to share no test. */
  Independent: 2,
  /** They share a test, or the search for one gave up. */
  Compatible: 3,
} as const;

const CONFLICTS = 1000;

/** Which testable faults share a test, found out on demand. */
export class Compatibility {
  readonly #context: Context;
  readonly #mostBytes: number;
  /** Few faults ever matter, so they are numbered from 1 as they come. */
  readonly #numbers: Int32Array;
  #numbered = 0;
  #rows: (Uint8Array | undefined)[] = [];
  #necessary: (Int32Array | undefined)[] = [];
  #bytes = 0;
  /** The literals that contradict a necessary value of `#marked`. */
  readonly #excluded: Uint8Array;
  #marked: Fault = -1;

  constructor(context: Context, mostBytes: number) {
    this.#context = context;
    this.#mostBytes = mostBytes;
    this.#numbers = new Int32Array(context.faultCount);
    this.#excluded = new Uint8Array(2 * context.tests.goodCount);
  }

  /** Forgets everything if it has outgrown its memory. */
  trim(): void {
    if (this.#bytes <= this.#mostBytes) return;
    this.#rows = [];
    this.#necessary = [];
    this.#bytes = 0;
  }

  /** Values of the good circuit that every test of the fault gives. The first call for a fault uses the solver. */
  necessaryFor(fault: Fault): Int32Array {
    const number = this.#numberOf(fault);
    const known = this.#necessary[number];
    if (known !== undefined) return known;
    const { tests } = this.#context;
    tests.begin(fault);
    const literals = Int32Array.from(tests.necessaryValues());
    this.#bytes += literals.byteLength;
    this.#necessary[number] = literals;
    return literals;
  }

  known(fault: Fault, other: Fault): number {
    return this.#rows[this.#numbers[fault]]?.[this.#numbers[other]] ?? Pair.Unseen;
  }

  /** Notes it for `fault` only. */
  note(fault: Fault, other: Fault, pair: number): void {
    const number = this.#numberOf(fault);
    const column = this.#numberOf(other);
    let row = this.#rows[number];
    if (row === undefined || column >= row.length) {
      const longer = new Uint8Array(Math.ceil(1.25 * this.#numbered) + 1);
      longer.set(row ?? []);
      this.#bytes += longer.length - (row?.length ?? 0);
      row = this.#rows[number] = longer;
    }
    row[column] = pair;
  }

  /** Whether the two are independent by what is known, or by their necessary values. */
  clash(fault: Fault, other: Fault): boolean {
    let pair = this.known(fault, other);
    if (pair === Pair.Unseen) {
      pair = this.known(other, fault) || (this.#contradict(fault, other) ? Pair.Independent : Pair.Open);
      this.note(fault, other, pair);
    }
    return pair === Pair.Independent;
  }

  /** Whether the two are proved independent. If the solver finds common tests, `onCube` gets a cube of them. */
  areIndependent(fault: Fault, other: Fault, onCube?: (cube: readonly number[]) => void): boolean {
    if (this.clash(fault, other)) return true;
    if (this.known(fault, other) === Pair.Compatible) return false;
    const { tests } = this.#context;
    tests.begin(fault);
    const outcome = tests.narrow(other, CONFLICTS);
    const pair = outcome === "impossible" ? Pair.Independent : Pair.Compatible;
    this.note(fault, other, pair);
    this.note(other, fault, pair);
    if (outcome === "possible") onCube?.(tests.cube);
    return outcome === "impossible";
  }

  #contradict(fault: Fault, other: Fault): boolean {
    const excluded = this.#excluded;
    if (this.#marked !== fault) {
      excluded.fill(0);
      for (const literal of this.necessaryFor(fault)) excluded[literal ^ 1] = 1;
      this.#marked = fault;
    }
    const literals = this.necessaryFor(other);
    this.#context.otherWork += 1 + (literals.length >> 5);
    for (let k = 0; k < literals.length; k++) if (excluded[literals[k]]) return true;
    return false;
  }

  #numberOf(fault: Fault): number {
    this.#numbers[fault] ||= ++this.#numbered;
    return this.#numbers[fault];
  }
}
