import {
  type Circuit,
  controllingValueOf,
  familyOf,
  Gate,
  inversionOf,
  type Line,
  type Net,
  NONE,
  type Pin,
} from "@symatpg/circuit";
import { NEVER, not, type Term, type Terms } from "./terms.ts";

/** A circuit without its names. */
export type Wiring = Pick<Circuit, "netlist" | "lineTable">;

/** For some lines, what each carries, given what drives it. */
export type Changes = ReadonlyMap<Line, (driven: Term) => Term>;

export function inverting(line: Line): Changes {
  return new Map([[line, not]]);
}

/**
 * One copy of a circuit as terms, built as far as it is asked for. Since equal terms are one node, copies in the
 * same graph share every gate that their inputs and changes leave alike.
 */
export class Copy {
  readonly terms: Terms;
  readonly circuit: Wiring;
  readonly #input: (net: Net) => Term;
  readonly #changes: readonly Changes[];
  /** Each net's term plus 1, or 0 until it is built. */
  readonly #built: Int32Array;

  /** `input` gives each input's term. By default that is the graph's input of the same number. */
  constructor(
    terms: Terms,
    circuit: Wiring,
    input = (net: Net): Term => terms.input(net),
    changes: readonly Changes[] = [],
  ) {
    this.terms = terms;
    this.circuit = circuit;
    this.#input = input;
    this.#changes = changes.filter(({ size }) => size > 0);
    this.#built = new Int32Array(circuit.netlist.netCount);
  }

  /** A copy under the same inputs, with these changes on top of its own. */
  with(changes: Changes): Copy {
    return new Copy(this.terms, this.circuit, this.#input, [...this.#changes, changes]);
  }

  atNet(target: Net): Term {
    const built = this.#built;
    if (built[target] !== 0) return built[target] - 1;
    const { inputCount, gates, pinStart, pinNet } = this.circuit.netlist;
    const path = [target];
    const nextPins = [pinStart[target]];
    while (path.length > 0) {
      const net = path[path.length - 1];
      const controlling = controllingValueOf(gates[net]);
      let pin = nextPins[path.length - 1];
      // A controlling constant spares the cones of the other inputs.
      while (pin < pinStart[net + 1] && built[pinNet[pin]] !== 0 && this.atPin(pin) !== controlling) pin++;
      if (pin < pinStart[net + 1] && built[pinNet[pin]] === 0) {
        nextPins[path.length - 1] = pin;
        path.push(pinNet[pin]);
        nextPins.push(pinStart[pinNet[pin]]);
        continue;
      }
      const isControlled = pin < pinStart[net + 1];
      const driven =
        net < inputCount
          ? this.#input(net)
          : (isControlled ? controlling : this.#combine(net)) ^ inversionOf(gates[net]);
      built[net] = 1 + this.#carried(this.circuit.lineTable.ofNet[net], driven);
      path.pop();
      nextPins.pop();
    }
    return built[target] - 1;
  }

  atPin(pin: Pin): Term {
    const { netlist, lineTable } = this.circuit;
    const driven = this.atNet(netlist.pinNet[pin]);
    const line = lineTable.ofPin[pin];
    return line !== NONE && lineTable.pin[line] === pin ? this.#carried(line, driven) : driven;
  }

  atColumn(column: number): Term {
    const { netlist, lineTable } = this.circuit;
    const driven = this.atNet(netlist.outputs[column]);
    const line = lineTable.ofColumn[column];
    return line !== NONE && lineTable.column[line] !== NONE ? this.#carried(line, driven) : driven;
  }

  #carried(line: Line, driven: Term): Term {
    let term = driven;
    for (const changes of this.#changes) term = changes.get(line)?.(term) ?? term;
    return term;
  }

  /** The gate's term, before its inverter. */
  #combine(gate: Net): Term {
    const { gates, pinStart } = this.circuit.netlist;
    const family = familyOf(gates[gate]);
    const negation = family === Gate.Or ? 1 : 0;
    const operands: Term[] = [];
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) operands.push(this.atPin(pin) ^ negation);
    if (family === Gate.And || family === Gate.Or) return this.terms.all(operands) ^ negation;
    return operands.reduce((sum, operand) => this.terms.xor(sum, operand), NEVER);
  }
}
