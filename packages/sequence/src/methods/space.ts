import { BudgetError, type Edge, FALSE, type Kernel, TRUE } from "@symatpg/bdd";
import { faninsOf, type Net, type Random } from "@symatpg/circuit";
import type { Machine, State } from "./machine.ts";
import type { Algebra, Rails } from "./stepper.ts";

/**
 * A state variable's levels, from its first. Below each is the level of its next value. A faulty machine with two
 * values needs only `FaultyOne`.
 */
export const Copy = { Good: 0, FaultyOne: 2, FaultyZero: 4 } as const;
const LEVELS_A_STATE = 6;

/** The BDD variables of a good and a faulty machine side by side, and operations that throw on a shortage. */
export class Space implements Algebra {
  readonly top = TRUE;
  readonly kernel: Kernel;
  readonly machine: Machine;
  readonly inputLevels: Int32Array;
  readonly stateLevels: Int32Array;
  /** Chooses the inputs that a test leaves free. */
  random: Random | undefined;
  readonly #levelCount: number;

  constructor(machine: Machine, kernel: Kernel) {
    this.machine = machine;
    this.kernel = kernel;
    this.inputLevels = new Int32Array(machine.inputCount);
    this.stateLevels = new Int32Array(machine.stateCount);
    let level = 0;
    const place = (state: number) => {
      this.stateLevels[state] = level;
      level += LEVELS_A_STATE;
    };
    if (machine.hasLoops) place(machine.stateCount - 1);
    for (const net of orderSources(machine)) {
      if (net >= machine.inputCount) place(net - machine.inputCount);
      else {
        this.inputLevels[net] = level++;
        if (machine.hasLoops) place(machine.flipFlops.length + net);
      }
    }
    this.#levelCount = level;
  }

  variable(level: number): Edge {
    return checked(this.kernel.node(level, FALSE, TRUE));
  }

  and(f: Edge, g: Edge): Edge {
    if (f === TRUE || g === FALSE) return g;
    return g === TRUE || f === FALSE ? f : checked(this.kernel.and(f, g));
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  equal(f: Edge, g: Edge): Edge {
    return checked(this.kernel.xor(f, g)) ^ 1;
  }

  meet(f: Edge, g: Edge): boolean {
    return checked(this.kernel.intersects(f, g)) === TRUE;
  }

  andExists(f: Edge, g: Edge, cube: Edge): Edge {
    return checked(this.kernel.andExists(f, g, cube));
  }

  cofactor(f: Edge, cube: Edge): Edge {
    return checked(this.kernel.cofactor(f, cube));
  }

  /** The conjunction of these levels, each true unless `isTrue` says otherwise. */
  cube(levels: Iterable<number>, isTrue: (level: number) => boolean = () => true): Edge {
    let cube = TRUE;
    for (const level of Int32Array.from(levels).sort().reverse()) {
      cube = checked(
        isTrue(level) ? this.kernel.node(level, FALSE, cube) : this.kernel.node(level, cube, FALSE),
      );
    }
    return cube;
  }

  /** The variables of the inputs. */
  vector(): Int32Array {
    return this.inputLevels.map((level) => this.variable(level));
  }

  /** The variables of one copy of the state, which has two values. */
  state(copy: number): Rails {
    const one = this.stateLevels.map((level) => this.variable(level + copy));
    return { one, zero: one.map((edge) => edge ^ 1) };
  }

  vectorCube(vector: string): Edge {
    return this.#cubeOf(this.inputLevels, vector);
  }

  stateCube(copy: number, state: State): Edge {
    return this.#cubeOf(
      this.stateLevels.map((level) => level + copy),
      state,
    );
  }

  /** The vectors for which a set of two-valued pairs is not empty. */
  withoutStates(set: Edge): Edge {
    const levels = [...this.stateLevels].flatMap((level) => [level + Copy.Good, level + Copy.FaultyOne]);
    return this.andExists(set, TRUE, this.cube(levels));
  }

  /** The first of a set of vectors, in the order of a dictionary. */
  leastVector(vectors: Edge): string {
    let left = vectors;
    return Array.from(this.vector(), (input) => {
      const mayBeZero = this.meet(left, input ^ 1);
      left = this.cofactor(left, mayBeZero ? input ^ 1 : input);
      return mayBeZero ? "0" : "1";
    }).join("");
  }

  /** The levels that are true in an assignment which satisfies `f`: the least one, unless `random` is set. */
  pick(f: Edge): Set<number> {
    const { kernel, random, machine } = this;
    const ones = new Set(this.inputLevels.filter((_, input) => !machine.isClock(input) && random?.below(2)));
    for (let edge = f; edge > TRUE; ) {
      const level = kernel.level(edge);
      if (kernel.low(edge) === FALSE) ones.add(level);
      if (kernel.high(edge) === FALSE) ones.delete(level);
      edge = ones.has(level) ? kernel.high(edge) : kernel.low(edge);
    }
    return ones;
  }

  /** Sifts for these functions of the good machine, and drops all edges. A state's other levels have no nodes, so they move with its first. */
  reorder(functions: readonly Edge[]): void {
    const moved = this.kernel.sift(Int32Array.from(functions), this.#levelCount);
    for (const levels of [this.inputLevels, this.stateLevels])
      levels.set(levels.map((level) => moved[level]));
  }

  /** The levels that `f` depends on, and the number of its nodes. */
  survey(f: Edge): { levels: Set<number>; size: number } {
    const { kernel } = this;
    const nodes = new Set([f & ~1]);
    const levels = new Set<number>();
    for (const node of nodes) {
      if (node === FALSE) continue;
      levels.add(kernel.level(node));
      nodes.add(kernel.low(node) & ~1).add(kernel.high(node) & ~1);
    }
    return { levels, size: nodes.size };
  }

  /** A level whose value is neither 0 nor 1 stays free. */
  #cubeOf(levels: Int32Array, values: string): Edge {
    const having = (wanted: string) => levels.filter((_, k) => values[k] === wanted);
    const ones = new Set(having("1"));
    return this.cube([...ones, ...having("0")], (level) => ones.has(level));
  }
}

function checked(edge: Edge): Edge {
  if (edge < 0) throw new BudgetError("nodes");
  return edge;
}

/** Takes next the flip-flop that brings in the fewest new variables, so that each comes soon after what it reads. */
function orderSources(machine: Machine): Set<Net> {
  const { netlist } = machine.circuit;
  const sourcesOf = (root: Net): Net[] => {
    const seen = new Set<Net>();
    for (const stack = [root]; stack.length > 0; ) {
      const net = stack.pop() as Net;
      if (!seen.has(net)) stack.push(...faninsOf(netlist, net));
      seen.add(net);
    }
    return [...seen].filter((net) => net < netlist.inputCount);
  };
  const order = new Set<Net>();
  let left = machine.flipFlops.map((_, state) => [
    ...sourcesOf(machine.nextStateNet(state)),
    machine.inputCount + state,
  ]);
  while (left.length > 0) {
    for (const net of left.reduce((least, sources) => (sources.length < least.length ? sources : least)))
      order.add(net);
    left = left.map((sources) => sources.filter((net) => !order.has(net))).filter(({ length }) => length > 0);
  }
  for (let input = 0; input < machine.inputCount; input++) order.add(input);
  return order;
}
