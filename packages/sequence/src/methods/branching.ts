// A fault can make a machine branch: a clash leaves either value, a race has several winners, and an oscillation can be
// caught at any point. Three values blur those branches. Here each is a two-valued state of its own.
import { type Edge, FALSE, TRUE } from "@symatpg/bdd";
import { type Fault, NONE } from "@symatpg/circuit";
import type { Start } from "./product.ts";
import { Relation } from "./relation.ts";
import { Settling } from "./settling.ts";
import { Copy, type Space } from "./space.ts";
import { type Rails, Stepper } from "./stepper.ts";
import type { Uncertainty } from "./uncertainty.ts";

/**
 * The good machine beside a faulty one that may branch. A set holds pairs of their states, and may depend on the
 * vector. A step keeps that dependence, so that one step serves all the vectors.
 */
export class BranchingProduct {
  readonly space: Space;
  /** The good states and vectors that keep the rules. */
  readonly allowed: Edge;
  readonly #good: Relation;
  readonly #goodNext: Rails;
  readonly #settling: Settling;
  /** For each output, where the good machine differs from a faulty one that has had time to settle. */
  readonly #differences: readonly Edge[];
  /** What a clock makes of the faulty state. It is open at a clash. */
  readonly #loaded: Rails;
  readonly #clock: Relation;

  constructor(space: Space, fault: Fault) {
    const { machine, stateLevels } = space;
    const stepper = new Stepper(machine, space);
    const good = stepper.step(space.vector(), space.state(Copy.Good));
    if (fault !== NONE) stepper.inject(fault, TRUE);
    const { outputs, loaded } = stepper.look(space.vector(), space.state(Copy.FaultyOne));
    const goodBits = machine.whole.states.map((k) => ({ level: stateLevels[k], next: good.next.one[k] }));
    this.space = space;
    this.allowed = good.allowed;
    this.#good = new Relation(space, goodBits, good.allowed, []);
    this.#goodNext = good.next;
    this.#settling = new Settling(space, stepper);
    this.#differences = Array.from(outputs.one, (value, k) => space.equal(value, good.outputs.zero[k]));
    this.#loaded = loaded;
    this.#clock = this.#clockWith(() => [FALSE, TRUE]);
  }

  /** `all` holds good states alone. */
  uncertaintyAt({ good, faulty }: Start): Uncertainty {
    const { space } = this;
    const all = space.stateCube(Copy.Good, good);
    const flipFlops = faulty.slice(0, space.machine.flipFlops.length);
    return { all, alike: space.and(all, space.stateCube(Copy.FaultyOne, flipFlops)) };
  }

  /** The vectors that every one of these good states allows. */
  vectorsAllowedIn(all: Edge): Edge {
    return this.space.withoutStates(this.space.and(all, this.allowed ^ 1)) ^ 1;
  }

  /** What is known after each of the vectors, as a function of the vector. */
  under({ alike, all }: Uncertainty, vectors: Edge): Uncertainty {
    const { space } = this;
    const settled = this.#settling.outcomes(space.and(alike, vectors));
    const unseen = this.#differences.reduce((set, differs) => space.and(set, differs ^ 1), settled);
    return { alike: this.#finish(unseen, this.#clock), all: this.#good.image(space.and(all, vectors)) };
  }

  /** Nothing if some state that the good machine may be in does not allow the vector. */
  after(known: Uncertainty, vector: string): Uncertainty | undefined {
    const { space } = this;
    const applied = space.vectorCube(vector);
    if (space.meet(space.and(known.all, applied), this.allowed ^ 1)) return undefined;
    const { alike, all } = this.under(known, applied);
    return { alike: space.cofactor(alike, applied), all: space.cofactor(all, applied) };
  }

  /**
   * No test for `pair` has fewer vectors. A test must work however the clashes fall, so it must when they all fall
   * to 0, or to 1, or as the good machine goes. Then it is no shorter than the first chance of a difference.
   */
  leastLength(pair: Edge, enough: number): number {
    const hasClashes = this.space.machine.flipFlops.some(({ kind }) => kind === "SR");
    const habits = [(k: number) => this.#goodNext.one[k], ...(hasClashes ? [() => FALSE, () => TRUE] : [])];
    let least = 0;
    for (const habit of habits) {
      if (least >= enough) break;
      const clock = this.#clockWith((k) => [habit(k), habit(k)]);
      least = Math.max(least, this.#firstChance(pair, clock));
    }
    return least;
  }

  #firstChance(pair: Edge, clock: Relation): number {
    const { space } = this;
    const inputs = space.cube(space.inputLevels);
    for (let length = 1, ring = pair, reached = pair; ring !== FALSE; length++) {
      const settled = this.#settling.outcomes(space.and(ring, this.allowed));
      if (this.#differences.some((differs) => space.meet(settled, differs))) return length;
      ring = space.andExists(this.#finish(settled, clock), reached ^ 1, inputs);
      reached = space.or(reached, ring);
    }
    return Infinity;
  }

  /** The part of a step that follows the reading of the outputs, while which an oscillation goes on. */
  #finish(read: Edge, clock: Relation): Edge {
    const later = this.#settling.outcomes(read);
    return this.#good.image(
      this.space.machine.isClocked ? this.#settling.outcomes(clock.image(later)) : later,
    );
  }

  /** The clock of the faulty machine, with the two values that a clash may leave in each flip-flop. */
  #clockWith(clashOf: (state: number) => Edge[]): Relation {
    const { space } = this;
    const { one, zero } = this.#loaded;
    const bits = space.machine.flipFlops.map((_, k) => {
      const [next, other] = clashOf(k).map((value) => space.or(one[k], space.and(zero[k] ^ 1, value)));
      return { level: space.stateLevels[k] + Copy.FaultyOne, next, other };
    });
    return new Relation(space, bits, TRUE, []);
  }
}
