import {
  type Circuit,
  type Fault,
  type FlipFlop,
  familyOf,
  faninsOf,
  fanoutsOf,
  Gate,
  InputError,
  inversionOf,
  lineOf,
  type Net,
  NONE,
  Role,
} from "@symatpg/circuit";

/** The part of a machine that matters to a question. */
export interface Scope {
  /** In topological order. */
  readonly gates: Int32Array;
  readonly states: readonly number[];
  readonly outputs: readonly number[];
}

/** A character for each state variable: `0`, `1`, `-` for either, or `X` for one that a race or a clash left open. */
export type State = string;

/**
 * A circuit as a machine. The state variables are the flip-flops and the cut nets. With feedback loops there follow
 * the last vector, and a bit that says that there was one.
 */
export class Machine {
  readonly circuit: Circuit;
  readonly flipFlops: readonly FlipFlop[];
  readonly inputCount: number;
  readonly outputCount: number;
  readonly stateCount: number;
  readonly hasLoops: boolean;
  readonly isClocked: boolean;
  /** Every vector is allowed in every state, and no fault leaves a state open. */
  readonly isFree: boolean;
  readonly whole: Scope;

  constructor(circuit: Circuit) {
    const { netlist } = circuit;
    const { flipFlops } = netlist;
    this.circuit = circuit;
    this.flipFlops = flipFlops;
    this.inputCount = netlist.inputCount - flipFlops.length;
    this.outputCount = netlist.outputs.length - flipFlops.length;
    this.hasLoops = flipFlops.some(({ kind }) => kind === "loop");
    this.isClocked = flipFlops.some(({ kind }) => kind !== "loop");
    this.stateCount = flipFlops.length + (this.hasLoops ? this.inputCount + 1 : 0);
    this.isFree = !this.hasLoops && flipFlops.every((flipFlop) => this.#isFree(flipFlop));
    this.whole = {
      gates: Int32Array.from(range(netlist.netCount).slice(netlist.inputCount)),
      states: range(this.stateCount),
      outputs: range(this.outputCount),
    };
  }

  /** A flip-flop is 0 at reset, unless the file gives it a value or says that it has none. */
  startState(from: "reset" | "unknown"): State {
    const bits = this.flipFlops.map(({ reset = 0 }) =>
      from === "unknown" || reset === "unknown" ? "-" : reset,
    );
    return bits.join("").padEnd(this.stateCount, "0");
  }

  /** Whether any pair of states that a sequence leads to might also be the pair in which the machines began. */
  mayStartAnywhere(from: "reset" | "unknown"): boolean {
    return this.isFree && this.startState(from) === this.startState("unknown");
  }

  /** Whether a column of the vectors is only a clock, whose value is not read. */
  isClock(input: Net): boolean {
    return this.circuit.netlist.roles[input] === Role.Clock;
  }

  nextStateNet(state: number): Net {
    return this.circuit.netlist.outputs[this.outputCount + state];
  }

  /** The outputs that a fault can reach in any number of clocks, and all that they depend on. */
  scopeOf(fault: Fault): Scope {
    const { netlist, lineTable } = this.circuit;
    const pin = lineTable.pin[lineOf(fault)];
    const reached = new Set([pin === NONE ? lineTable.net[lineOf(fault)] : netlist.pinGate[pin]]);
    for (let size = 0; size < reached.size; ) {
      for (const net of reached)
        for (const sink of fanoutsOf(netlist, net)) reached.add(netlist.pinGate[sink]);
      size = reached.size;
      for (const state of this.flipFlops.keys()) {
        if (reached.has(this.nextStateNet(state))) reached.add(this.inputCount + state);
      }
    }
    const outputs = this.whole.outputs.filter((column) => reached.has(netlist.outputs[column]));
    const needed = new Set(outputs.map((column) => netlist.outputs[column]));
    for (const net of needed) {
      for (const source of faninsOf(netlist, net)) needed.add(source);
      if (net < this.inputCount || net >= netlist.inputCount) continue;
      const { set, clear, data } = this.flipFlops[net - this.inputCount];
      for (const source of [this.nextStateNet(net - this.inputCount), set, clear, ...data])
        if (source !== NONE) needed.add(source);
    }
    const states = this.whole.states.filter((state) => needed.has(this.inputCount + state));
    return { gates: this.whole.gates.filter((gate) => needed.has(gate)), states, outputs };
  }

  /**
   * The input that clocks all the flip-flops, if the file names one, and whether they take its falling edge.
   * @throws InputError unless one step of the machine is one edge of one clock.
   */
  clock(): { input: Net; falls: boolean } {
    const { netlist, name } = this.circuit;
    const { gates, names } = netlist;
    let common: { input: Net; falls: boolean } | undefined;
    const firstName = this.flipFlops.find(({ clockName }) => clockName !== undefined)?.clockName;
    for (const [state, { kind, clock, clockName = firstName, trigger }] of this.flipFlops.entries()) {
      if (kind === "loop") continue;
      const refuse = (cause: string) =>
        new InputError(
          `${name}: "${names[this.inputCount + state]}" ${cause}, but sequences need flip-flops on one edge of one clock input.`,
        );
      if (trigger === "high" || trigger === "low") throw refuse("is a latch");
      let [input, falls] = [clock, trigger === "falling"];
      for (; input !== NONE && familyOf(gates[input]) === Gate.Buf; input = faninsOf(netlist, input)[0]) {
        falls = falls !== Boolean(inversionOf(gates[input]));
      }
      if (input >= this.inputCount) throw refuse("has a gated or derived clock");
      if (input !== NONE && !this.isClock(input)) throw refuse("has a clock that is also data");
      common ??= { input, falls };
      if (common.input !== input || common.falls !== falls || clockName !== firstName)
        throw refuse("has another clock or edge than the first flip-flop");
    }
    return common ?? { input: NONE, falls: false };
  }

  /** A direct set or clear that depends on a state can race. */
  #isFree({ kind, set, clear }: FlipFlop): boolean {
    const { netlist } = this.circuit;
    if (kind === "SR" || (set !== NONE && clear !== NONE)) return false;
    const cone = new Set([set, clear].filter((net) => net !== NONE));
    for (const net of cone) for (const source of faninsOf(netlist, net)) cone.add(source);
    return [...cone].every((net) => net < this.inputCount || net >= netlist.inputCount);
  }
}

function range(length: number): number[] {
  return Array.from({ length }, (_, k) => k);
}
