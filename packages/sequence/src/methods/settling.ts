import { type Edge, FALSE, TRUE } from "@symatpg/bdd";
import { Relation } from "./relation.ts";
import { Copy, type Space } from "./space.ts";
import type { Stepper } from "./stepper.ts";

/** A variable of the faulty machine that needs no clock, and the value that it is driven towards. */
interface Unclocked {
  readonly level: number;
  readonly excitation: Edge;
}

/**
 * Where a faulty machine may be once a vector has been held for long. Each variable that needs no clock has a delay
 * of any finite size, so at each moment any of those that are about to change may do so.
 */
export class Settling {
  readonly #space: Space;
  readonly #variables: readonly Unclocked[];
  /** The states and vectors for which ternary simulation finds the one result, and the step to that result. */
  readonly #isCertain: Edge;
  readonly #toResult: Relation;
  #moves: Relation | undefined;

  constructor(space: Space, stepper: Stepper) {
    const [vector, state] = [space.vector(), space.state(Copy.FaultyOne)];
    const { excited } = stepper.look(vector, state);
    const { one, zero } = stepper.settled(vector, state);
    const { unclocked } = stepper;
    const levelOf = (k: number) => space.stateLevels[k] + Copy.FaultyOne;
    const results = unclocked.map((k) => ({ level: levelOf(k), next: one[k] }));
    this.#space = space;
    this.#variables = unclocked.map((k) => ({ level: levelOf(k), excitation: excited.one[k] }));
    this.#isCertain = unclocked.reduce((set, k) => space.and(set, space.or(one[k], zero[k])), TRUE);
    this.#toResult = new Relation(space, results, this.#isCertain, []);
  }

  /** The states at rest that `set` can lead to, and those in an oscillation or after one. */
  outcomes(set: Edge): Edge {
    if (set === FALSE || this.#variables.length === 0) return set;
    const space = this.#space;
    // What is left in the end can be reached after each variable has had its turn any number of times.
    let lasting = this.#reach(space.and(set, this.#isCertain ^ 1));
    for (let before = FALSE; lasting !== before; ) {
      before = lasting;
      for (const variable of this.#variables) lasting = this.#reach(this.#giveTurn(lasting, variable));
    }
    return space.or(this.#toResult.image(set), lasting);
  }

  /** One move, in which this variable follows its excitation. */
  #giveTurn(set: Edge, { level, excitation }: Unclocked): Edge {
    const space = this.#space;
    const [high, low] = [0, 1].map((inversion) =>
      space.and(this.#move(space.and(set, excitation ^ inversion)), space.variable(level) ^ inversion),
    );
    return space.or(high, low);
  }

  #reach(set: Edge): Edge {
    let reached = set;
    for (let before = FALSE; reached !== before; reached = this.#move(reached)) before = reached;
    return reached;
  }

  /** Each variable follows its excitation, or waits. */
  #move(set: Edge): Edge {
    const space = this.#space;
    this.#moves ??= new Relation(
      space,
      this.#variables.map(({ level, excitation }) => ({
        level,
        next: excitation,
        other: space.variable(level),
      })),
      TRUE,
      [],
    );
    return this.#moves.image(set);
  }
}
