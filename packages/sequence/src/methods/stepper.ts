// What one vector does to a machine. It is written once, for any Boolean algebra: on machine words it is the fault
// simulator, and on BDDs it gives the functions that are traversed.
import {
  type Fault,
  familyOf,
  faultOn,
  Gate,
  inversionOf,
  lineOf,
  NONE,
  stuckValueOf,
} from "@symatpg/circuit";
import type { Machine, Scope } from "./machine.ts";

/** Its false is 0, and the complement of `a` is `a ^ top`. */
export interface Algebra {
  readonly top: number;
  and(a: number, b: number): number;
}

/** Three-valued signals: where each is surely 1, and where it is surely 0. */
export interface Rails {
  readonly one: Int32Array;
  readonly zero: Int32Array;
}

export interface Step {
  readonly outputs: Rails;
  readonly next: Rails;
  /** Where the vector keeps the rules: no clash, no race, and with loops one change of input at most. */
  readonly allowed: number;
}

export function railsOf(length: number): Rails {
  return { one: new Int32Array(length), zero: new Int32Array(length) };
}

function copyOf({ one, zero }: Rails): Rails {
  return { one: one.slice(), zero: zero.slice() };
}

export class Stepper {
  /** The state variables that change without a clock. */
  readonly unclocked: readonly number[];
  readonly #machine: Machine;
  readonly #algebra: Algebra;
  readonly #scope: Scope;
  readonly #nets: Rails;
  /** Where each fault is present, behind two entries for the line `NONE`. */
  readonly #stuck: Int32Array;
  readonly #flipFlops: readonly number[];
  /** The signal in hand. */
  #one = 0;
  #zero = 0;

  constructor(machine: Machine, algebra: Algebra, scope: Scope = machine.whole) {
    this.#machine = machine;
    this.#algebra = algebra;
    this.#scope = scope;
    this.#nets = railsOf(machine.circuit.netlist.netCount);
    this.#stuck = new Int32Array(faultOn(machine.circuit.lineTable.count + 1, 0));
    this.#flipFlops = scope.states.filter((state) => state < machine.flipFlops.length);
    this.unclocked = this.#flipFlops.filter((state) => {
      const { kind, set, clear } = machine.flipFlops[state];
      return kind === "loop" || set !== NONE || clear !== NONE;
    });
  }

  /** Makes the fault present where `where` holds, and nowhere else. */
  inject(fault: Fault, where: number): void {
    this.#stuck[faultOn(lineOf(fault) + 1, stuckValueOf(fault))] = where;
  }

  /** Applies a vector, lets the circuit settle, reads the outputs, gives one clock, and lets it settle again. */
  step(vector: Int32Array, present: Rails): Step {
    const machine = this.#machine;
    const state = copyOf(present);
    let allowed = this.#settle(vector, state);
    const outputs = this.#readOutputs();
    if (machine.isClocked) {
      allowed = this.#and(allowed, this.#clock(state));
      if (this.unclocked.length > 0) allowed = this.#and(allowed, this.#settle(vector, state));
    }
    if (machine.hasLoops) allowed = this.#and(allowed, this.#remember(vector, state));
    return { outputs, next: state, allowed: machine.isFree ? this.#algebra.top : allowed };
  }

  /** The state once the vector has settled, before any clock. */
  settled(vector: Int32Array, present: Rails): Rails {
    const state = copyOf(present);
    this.#settle(vector, state);
    return state;
  }

  /** With the state held as it is: the outputs, the state that it is driven towards, and the state that a clock would load. */
  look(vector: Int32Array, state: Rails): { outputs: Rails; excited: Rails; loaded: Rails } {
    const [excited, loaded] = [copyOf(state), copyOf(state)];
    this.#evaluate(vector, state);
    this.#update(excited, false);
    this.#clock(loaded);
    return { outputs: this.#readOutputs(), excited, loaded };
  }

  #readOutputs(): Rails {
    const outputs = railsOf(this.#machine.outputCount);
    for (const column of this.#scope.outputs) {
      this.#readColumn(column);
      this.#store(outputs, column);
    }
    return outputs;
  }

  /**
   * Eichelberger's ternary simulation. First each variable that is about to change becomes unknown, as far as that
   * spreads. Then each takes the value that is forced on it. One that stays unknown races or oscillates.
   */
  #settle(vector: Int32Array, state: Rails): number {
    this.#evaluate(vector, state);
    for (const isSpreading of [true, false]) {
      while (this.#update(state, isSpreading)) this.#evaluate(vector, state);
    }
    let allowed = this.#algebra.top;
    for (const k of this.unclocked) {
      const { set, clear } = this.#machine.flipFlops[k];
      allowed = this.#and(allowed, this.#or(state.one[k], state.zero[k]));
      allowed = this.#and(allowed, this.#or(this.#isOff(set), this.#isOff(clear)));
    }
    return allowed;
  }

  #update(state: Rails, isSpreading: boolean): boolean {
    let hasChanged = false;
    for (const k of this.unclocked) {
      const { kind, set, clear } = this.#machine.flipFlops[k];
      if (kind === "loop") this.#readColumn(this.#machine.outputCount + k);
      else {
        this.#one = this.#and(this.#isOff(clear), this.#or(this.#isOn(set), state.one[k]));
        this.#zero = this.#or(this.#isOn(clear), this.#and(this.#isOff(set), state.zero[k]));
      }
      if (isSpreading) {
        this.#one = this.#and(this.#one, state.one[k]);
        this.#zero = this.#and(this.#zero, state.zero[k]);
      }
      hasChanged ||= this.#one !== state.one[k] || this.#zero !== state.zero[k];
      this.#store(state, k);
    }
    return hasChanged;
  }

  /** Loads each flip-flop. S = R = 1 leaves its state open, and the result is where none has that clash. */
  #clock(state: Rails): number {
    let allowed = this.#algebra.top;
    for (const k of this.#flipFlops) {
      const { kind, data, enable, clear } = this.#machine.flipFlops[k];
      if (kind === "loop") continue;
      this.#readColumn(this.#machine.outputCount + k);
      if (kind === "SR") {
        const isApart = this.#or(this.#isOff(data[0]), this.#isOff(data[1]));
        this.#one = this.#and(this.#one, isApart);
        this.#zero = this.#and(this.#zero, isApart);
        allowed = this.#and(allowed, isApart);
      } else if (kind === "JK" && enable === NONE) {
        // J alone sets an unknown state, which the gates of J·q' + K'·q cannot see.
        const sets = this.#and(this.#isOn(data[0]), this.#isOff(data[1]));
        this.#one = this.#or(this.#one, this.#and(sets, this.#isOff(clear)));
      }
      this.#store(state, k);
    }
    return allowed;
  }

  /** Fundamental mode: keeps the vector for the next step, and gives where it differs from the last in one input at most. */
  #remember(vector: Int32Array, state: Rails): number {
    const { top } = this.#algebra;
    const first = this.#machine.flipFlops.length;
    const started = first + vector.length;
    let [none, atMostOne] = [top, top];
    vector.forEach((value, input) => {
      if (this.#machine.isClock(input)) return;
      const k = first + input;
      const isSame = this.#or(this.#and(value, state.one[k]), this.#and(value ^ top, state.zero[k]));
      atMostOne = this.#or(none, this.#and(atMostOne, isSame));
      none = this.#and(none, isSame);
      state.one[k] = value;
      state.zero[k] = value ^ top;
    });
    const allowed = this.#or(state.zero[started], atMostOne);
    state.one[started] = top;
    state.zero[started] = 0;
    return allowed;
  }

  #evaluate(vector: Int32Array, state: Rails): void {
    const { netlist, lineTable } = this.#machine.circuit;
    const { gates, pinStart, pinNet } = netlist;
    const { ofNet, ofPin } = lineTable;
    const { top } = this.#algebra;
    for (let input = 0; input < vector.length; input++)
      this.#drive(input, vector[input], vector[input] ^ top);
    for (const k of this.#flipFlops) this.#drive(vector.length + k, state.one[k], state.zero[k]);
    const order = this.#scope.gates;
    for (let k = 0; k < order.length; k++) {
      const gate = order[k];
      const family = familyOf(gates[gate]);
      let one = family === Gate.And || family === Gate.Buf ? top : 0;
      let zero = one ^ top;
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
        this.#pass(ofPin[pin], this.#nets.one[pinNet[pin]], this.#nets.zero[pinNet[pin]]);
        if (family === Gate.Or) {
          one = this.#or(one, this.#one);
          zero = this.#and(zero, this.#zero);
        } else if (family === Gate.Xor) {
          const odd = this.#or(this.#and(one, this.#zero), this.#and(zero, this.#one));
          zero = this.#or(this.#and(one, this.#one), this.#and(zero, this.#zero));
          one = odd;
        } else {
          one = this.#and(one, this.#one);
          zero = this.#or(zero, this.#zero);
        }
      }
      if (inversionOf(gates[gate])) this.#pass(ofNet[gate], zero, one);
      else this.#pass(ofNet[gate], one, zero);
      this.#store(this.#nets, gate);
    }
  }

  #drive(net: number, one: number, zero: number): void {
    this.#pass(this.#machine.circuit.lineTable.ofNet[net], one, zero);
    this.#store(this.#nets, net);
  }

  #readColumn(column: number): void {
    const { netlist, lineTable } = this.#machine.circuit;
    const net = netlist.outputs[column];
    this.#pass(lineTable.ofColumn[column], this.#nets.one[net], this.#nets.zero[net]);
  }

  /** Takes in hand what a line makes of a signal. */
  #pass(line: number, one: number, zero: number): void {
    const atZero = this.#stuck[faultOn(line + 1, 0)];
    const atOne = this.#stuck[faultOn(line + 1, 1)];
    const isSound = (atZero | atOne) === 0;
    this.#one = isSound ? one : this.#or(this.#and(one, atZero ^ this.#algebra.top), atOne);
    this.#zero = isSound ? zero : this.#or(this.#and(zero, atOne ^ this.#algebra.top), atZero);
  }

  #store(rails: Rails, index: number): void {
    rails.one[index] = this.#one;
    rails.zero[index] = this.#zero;
  }

  #isOn(pin: number): number {
    return pin === NONE ? 0 : this.#nets.one[pin];
  }

  #isOff(pin: number): number {
    return pin === NONE ? this.#algebra.top : this.#nets.zero[pin];
  }

  #and(a: number, b: number): number {
    return this.#algebra.and(a, b);
  }

  #or(a: number, b: number): number {
    const algebra = this.#algebra;
    return algebra.and(a ^ algebra.top, b ^ algebra.top) ^ algebra.top;
  }
}
