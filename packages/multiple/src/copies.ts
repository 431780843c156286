// Copies of a circuit in a formula, with stuck-at faults that are certain or that a variable selects.
import {
  type Circuit,
  type Fault,
  faninsOf,
  faultOn,
  type Line,
  type Net,
  type Netlist,
  NONE,
  type Pin,
} from "@symatpg/circuit";
import {
  CircuitEncoder,
  encodeAnd,
  encodeGate,
  encodeOr,
  encodeXor,
  FALSE,
  type Formula,
  having,
  type Literal,
  TRUE,
} from "@symatpg/sat";

/** The faults of a circuit in a formula. Each has a literal that says it is present, which is mostly `FALSE`. */
export class Faults {
  readonly formula: Formula;
  readonly circuit: Circuit;
  readonly #selectors: ReadonlyMap<Fault, Literal>;

  /** Faults that are present. */
  static certain(formula: Formula, circuit: Circuit, faults: readonly Fault[]): Faults {
    return new Faults(formula, circuit, new Map(faults.map((fault) => [fault, TRUE])));
  }

  /** Faults of which the solver selects any, but not both of one line. */
  static selectable(formula: Formula, circuit: Circuit, faults: readonly Fault[]): Faults {
    const selectors = new Map(faults.map((fault) => [fault, formula.newVariable()]));
    for (const [fault, selector] of selectors) {
      const opposite = selectors.get(fault ^ 1);
      if (opposite !== undefined && fault & 1) formula.addClause([-selector, -opposite]);
    }
    return new Faults(formula, circuit, selectors);
  }

  private constructor(formula: Formula, circuit: Circuit, selectors: ReadonlyMap<Fault, Literal>) {
    this.formula = formula;
    this.circuit = circuit;
    this.#selectors = selectors;
  }

  readonly selectorOf = (fault: Fault): Literal => this.#selectors.get(fault) ?? FALSE;

  /** What a net carries, given what its gate drives. */
  readonly onNet = (net: Net, value: Literal): Literal =>
    this.#onLine(this.circuit.lineTable.ofNet[net], value);

  /** What a pin reads, given what its net carries. */
  readonly onPin = (pin: Pin, value: Literal): Literal => {
    const { ofPin, pin: pinOf } = this.circuit.lineTable;
    return ofPin[pin] !== NONE && pinOf[ofPin[pin]] === pin ? this.#onLine(ofPin[pin], value) : value;
  };

  /** What an output column shows, given what its net carries. */
  onColumn(column: number, value: Literal): Literal {
    const { ofColumn, column: columnOf } = this.circuit.lineTable;
    const line = ofColumn[column];
    return line !== NONE && columnOf[line] !== NONE ? this.#onLine(line, value) : value;
  }

  #onLine(line: Line, value: Literal): Literal {
    if (line === NONE) return value;
    const low = this.selectorOf(faultOn(line, 0));
    const high = this.selectorOf(faultOn(line, 1));
    if (low === FALSE && high === FALSE) return value;
    if (value === TRUE) return -low;
    return encodeOr(this.formula, [encodeAnd(this.formula, [value, -low]), high]);
  }
}

/** A faulty circuit beside a good one, under the same inputs. `detects` says that some output differs. */
export function encodeMiter(
  faults: Faults,
  good: CircuitEncoder,
): { detects: Literal; faulty: CircuitEncoder } {
  const { formula, circuit, onNet, onPin } = faults;
  const faulty = new CircuitEncoder(formula, circuit.netlist, { base: good, onNet, onPin });
  const differences = Array.from(circuit.netlist.outputs, (net, column) =>
    encodeXor(formula, good.literalOf(net), faults.onColumn(column, faulty.literalOf(net))),
  );
  return { detects: encodeOr(formula, differences), faulty };
}

/**
 * The faulty circuit under one pattern after another. A gate whose inputs have the same literals as under an earlier
 * pattern gets the same literal. That keeps the formula small, and tells the solver what it could hardly learn:
 * whatever the faults are, a cone has one value under two patterns that agree on its inputs.
 */
export class PatternCopies {
  readonly #faults: Faults;
  readonly #columns: readonly number[];
  readonly #nets: Int32Array;
  readonly #known: Map<string, Literal>[];
  readonly #literals = new Map<Net, Literal>();

  /** Only the cone of these output columns is copied. */
  constructor(faults: Faults, columns: readonly number[], cone: Int32Array) {
    this.#faults = faults;
    this.#columns = columns;
    this.#nets = cone;
    this.#known = Array.from(cone, () => new Map());
  }

  /** Demands that the faults give the good response to the pattern. */
  requirePassing(pattern: string, response: string): void {
    const faults = this.#faults;
    const { inputCount, outputs } = faults.circuit.netlist;
    this.#nets.forEach((net, place) => {
      const literal =
        net < inputCount ? faults.onNet(net, having(TRUE, Number(pattern[net]))) : this.#gate(net, place);
      this.#literals.set(net, literal);
    });
    for (const column of this.#columns) {
      const output = faults.onColumn(column, this.#literals.get(outputs[column]) ?? FALSE);
      faults.formula.addClause([having(output, Number(response[column]))]);
    }
  }

  #gate(gate: Net, place: number): Literal {
    const { formula, circuit, onNet, onPin } = this.#faults;
    const { gates, pinStart, pinNet } = circuit.netlist;
    const inputs: Literal[] = [];
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      inputs.push(this.#literals.get(pinNet[pin]) ?? FALSE);
    }
    const key = inputs.join();
    let literal = this.#known[place].get(key);
    if (literal === undefined) {
      const pins = inputs.map((input, k) => onPin(pinStart[gate] + k, input));
      literal = onNet(gate, encodeGate(formula, gates[gate], pins));
      this.#known[place].set(key, literal);
    }
    return literal;
  }
}

/** The nets that the output columns depend on, in topological order. */
export function coneOf(netlist: Netlist, columns: readonly number[]): Int32Array {
  const cone = new Set(columns.map((column) => netlist.outputs[column]));
  for (const net of cone) for (const fanin of faninsOf(netlist, net)) cone.add(fanin);
  return Int32Array.from(cone).sort();
}
