import { type Edge, FALSE, TRUE } from "@symatpg/bdd";
import { type Fault, NONE } from "@symatpg/circuit";
import type { Scope, State } from "./machine.ts";
import { type Bit, Relation } from "./relation.ts";
import { Copy, type Space } from "./space.ts";
import { railsOf, type Step, Stepper } from "./stepper.ts";

/** The states in which the two machines may begin. Their `-` are independent. */
export interface Start {
  readonly good: State;
  readonly faulty: State;
}

/** What a traversal found. If it is not exact, a value was unknown on the way, and a test may have been overlooked. */
export interface Traversal {
  readonly test: string[] | undefined;
  readonly isExact: boolean;
}

/**
 * The good and the faulty machine under the same inputs. A set is a set of pairs of their states. Unless the machine
 * is free, the faulty state has three values.
 */
export class Product {
  readonly space: Space;
  readonly start: Edge;
  /** The pairs and vectors that the good machine allows. */
  readonly allowed: Edge;
  /** The good machine's outputs and next states. */
  readonly goodFunctions: readonly Edge[];
  /** Where each output surely differs, for those that can. Their union can be far larger than they are. */
  readonly exposures: readonly Edge[];
  /** Where each output and next value of the faulty machine is unknown, for those that can be. */
  readonly #doubts: readonly Edge[];
  readonly #bits: Bit[] = [];
  #relation: Relation | undefined;

  /** With `NONE` for the fault, both machines are good. */
  constructor(space: Space, fault: Fault, start: Start, scope: Scope) {
    const { machine, stateLevels } = space;
    this.space = space;
    const stepper = new Stepper(machine, space, scope);
    const good = this.#step(stepper, scope, new Set());
    if (fault !== NONE) stepper.inject(fault, TRUE);

    // The machines share a variable for as long as it starts alike and has the same next value in both.
    const own = new Set(
      scope.states.filter((k) => start.good[k] !== start.faulty[k] || start.good[k] === "-"),
    );
    let faulty = good;
    for (let size = -1; size < own.size; ) {
      size = own.size;
      faulty = this.#step(stepper, scope, own);
      for (const k of scope.states) {
        if (faulty.next.one[k] !== good.next.one[k] || faulty.next.zero[k] !== good.next.zero[k]) own.add(k);
      }
    }

    const values = new Map<number, boolean>();
    let consistent = TRUE;
    const add = (level: number, next: Edge, value: string, whenTrue: string) => {
      this.#bits.push({ level, next });
      if (value !== "-") values.set(level, value === whenTrue);
    };
    for (const k of scope.states) {
      add(stateLevels[k] + Copy.Good, good.next.one[k], start.good[k], "1");
      if (!own.has(k)) continue;
      const [one, zero] = [stateLevels[k] + Copy.FaultyOne, stateLevels[k] + Copy.FaultyZero];
      add(one, faulty.next.one[k], start.faulty[k], "1");
      if (machine.isFree) continue;
      add(zero, faulty.next.zero[k], start.faulty[k], "0");
      if (start.faulty[k] === "-")
        consistent = space.and(consistent, space.equal(space.variable(one), space.variable(zero) ^ 1));
    }
    this.start = space.and(
      consistent,
      space.cube(values.keys(), (level) => values.get(level) === true),
    );

    this.allowed = good.allowed;
    this.goodFunctions = [...good.outputs.one, ...good.next.one];
    this.#doubts = (machine.isFree ? [] : [faulty.outputs, faulty.next])
      .flatMap(({ one, zero }) => Array.from(one, (edge, k) => space.or(edge, zero[k]) ^ 1))
      .filter((doubt) => doubt !== FALSE);
    this.exposures = scope.outputs
      .map((k) => {
        const falls = space.and(good.outputs.one[k], faulty.outputs.zero[k]);
        return space.and(
          good.allowed,
          space.or(falls, space.and(good.outputs.zero[k], faulty.outputs.one[k])),
        );
      })
      .filter((exposure) => exposure !== FALSE);
  }

  /** Many faults show at once, so this is built on demand. */
  get relation(): Relation {
    this.#relation ??= new Relation(this.space, this.#bits, this.allowed, this.space.inputLevels);
    return this.#relation;
  }

  /** A shortest sequence that surely tells some pair of the set apart, by breadth-first traversal. */
  shortestFrom(set: Edge): Traversal {
    const { space } = this;
    if (this.exposures.length === 0 && this.#doubts.length === 0) return { test: undefined, isExact: true };
    const rings: Edge[] = [];
    let isExact = true;
    let [ring, reached] = [set, set];
    const findExposure = () => this.exposures.find((exposure) => space.meet(ring, exposure));
    let exposure = findExposure();
    for (; exposure === undefined; exposure = findExposure()) {
      rings.push(ring);
      isExact &&= !this.#doubts.some((doubt) => space.meet(space.and(ring, this.allowed), doubt));
      ring = space.and(this.relation.image(ring), reached ^ 1);
      if (ring === FALSE) return { test: undefined, isExact };
      reached = space.or(reached, ring);
    }
    const path = [space.pick(space.and(ring, exposure))];
    for (const earlier of rings.reverse())
      path.push(space.pick(this.relation.leadingTo(path[path.length - 1], earlier)));
    const test = path
      .reverse()
      .map((ones) => Array.from(space.inputLevels, (level) => Number(ones.has(level))).join(""));
    return { test, isExact };
  }

  #step(stepper: Stepper, scope: Scope, own: ReadonlySet<number>): Step {
    const { space } = this;
    const state = railsOf(space.machine.stateCount);
    for (const k of scope.states) {
      const level = space.stateLevels[k];
      state.one[k] = space.variable(level + (own.has(k) ? Copy.FaultyOne : Copy.Good));
      state.zero[k] =
        own.has(k) && !space.machine.isFree ? space.variable(level + Copy.FaultyZero) : state.one[k] ^ 1;
    }
    return stepper.step(space.vector(), state);
  }
}
