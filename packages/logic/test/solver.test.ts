import { Random } from "@symatpg/circuit";
import { expect, test } from "vitest";
import { TermSolver } from "../src/solver/solver.ts";
import { ALWAYS, NEVER, not, PlainTerms, type Term, Terms } from "../src/terms.ts";

const INPUTS = 9;
const EVERY_VECTOR = (1n << (1n << BigInt(INPUTS))) - 1n;

/** A graph that grows at random. Each term's truth table is worked out from what was asked for, not from the graph. */
class RandomTerms {
  readonly terms: Terms;
  readonly random: Random;
  readonly #made: Term[] = [];
  readonly #tables = new Map<Term, bigint>();

  constructor(seed: number) {
    this.terms = new (seed % 2 === 0 ? Terms : PlainTerms)(INPUTS, 1);
    this.random = new Random(seed);
    this.#note(NEVER, 0n);
    for (let input = 0; input < INPUTS; input++) {
      const bits = Array.from({ length: 2 ** INPUTS }, (_, vector) => (vector >> input) & 1);
      this.#note(this.terms.input(input), BigInt(`0b${bits.join("")}`));
    }
  }

  grow(gates: number): void {
    for (let k = 0; k < gates; k++) {
      const [a, b] = this.pick(2);
      if (this.random.below(3) > 0) this.#note(this.terms.and(a, b), this.meeting([a, b]));
      else this.#note(this.terms.xor(a, b), this.meeting([a]) ^ this.meeting([b]));
    }
  }

  pick(count: number): Term[] {
    return Array.from({ length: count }, () => this.random.pick(this.#made));
  }

  /** A bit for each vector under which all the terms hold. */
  meeting(terms: readonly Term[]): bigint {
    return terms.reduce((common, term) => common & (this.#tables.get(term) ?? 0n), EVERY_VECTOR);
  }

  #note(term: Term, table: bigint): void {
    this.#tables.set(term, table).set(not(term), table ^ EVERY_VECTOR);
    this.#made.push(term, not(term));
  }
}

test("answers, cubes and failed conditions agree with truth tables while the terms grow", () => {
  const seen = { possible: 0, impossible: 0, unknown: 0 };
  const wrong: string[] = [];
  for (let seed = 0; seed < 60; seed++) {
    const graph = new RandomTerms(seed);
    const { random } = graph;
    const solver = new TermSolver(graph.terms);
    let required: Term[] = [];
    let conditions: Term[] = [];
    for (let question = 0; question < 300; question++) {
      graph.grow(random.below(3));
      const chance = random.below(25);
      if (chance === 0) {
        solver.clear(random.below(solver.state.loaded.length + 1));
        required = [];
      } else if (chance === 1) {
        required.push(...graph.pick(1));
        solver.require(required[required.length - 1]);
      }
      conditions = [...conditions.slice(0, random.below(6)), ...graph.pick(random.below(3))];
      const mostConflicts = random.pick([0, 2, Infinity]);
      const answer = solver.solve(conditions, mostConflicts);
      seen[answer]++;
      const isRight = {
        possible: () => {
          const cube = graph.meeting(solver.cube());
          return cube !== 0n && (cube & ~graph.meeting([...required, ...conditions])) === 0n;
        },
        impossible: () => {
          const failed = solver.failed();
          return (
            failed.every((term) => conditions.includes(term)) &&
            graph.meeting([...required, ...failed]) === 0n
          );
        },
        unknown: () => mostConflicts < Infinity,
      }[answer];
      if (!isRight()) wrong.push(`${answer} for question ${question} of seed ${seed}`);
    }
  }
  expect(wrong).toEqual([]);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

/** The outputs of an array multiplier. */
function product(terms: Terms, xs: readonly Term[], ys: readonly Term[]): Term[] {
  const sum = Array.from([...xs, ...ys], () => NEVER);
  for (const [row, y] of ys.entries()) {
    let carry = NEVER;
    for (const [column, x] of xs.entries()) {
      const [old, bit] = [sum[row + column], terms.and(x, y)];
      sum[row + column] = terms.xor(terms.xor(old, bit), carry);
      carry = terms.or(terms.and(old, bit), terms.and(carry, terms.xor(old, bit)));
    }
    sum[row + xs.length] = carry;
  }
  return sum;
}

test("it proves that multiplication commutes, after giving up and after being stopped", () => {
  const terms = new Terms(12);
  const [xs, ys] = [0, 6].map((first) => Array.from({ length: 6 }, (_, k) => terms.input(first + k)));
  const swapped = product(terms, ys, xs);
  const differences = product(terms, xs, ys).map((bit, k) => terms.xor(bit, swapped[k]));
  let isStopped = true;
  const solver = new TermSolver(terms, { mustStop: () => isStopped });
  expect(solver.solve([differences[6]], 10)).toBe("unknown");
  expect(() => solver.canHold([differences[6]])).toThrow(expect.objectContaining({ name: "BudgetError" }));
  isStopped = false;
  expect(differences.filter((difference) => solver.canHold([difference]))).toEqual([]);
  // So many conflicts take it through restarts, and make it forget clauses.
  expect(solver.work).toBeGreaterThan(2000);
  expect(solver.canHold([ALWAYS, terms.xor(swapped[5], swapped[6])])).toBe(true);
});
