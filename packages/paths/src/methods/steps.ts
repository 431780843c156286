import {
  forEachUserGate,
  type Line,
  type Lines,
  type Net,
  type Netlist,
  NONE,
  type Pin,
  Role,
} from "@symatpg/circuit";

/** A step's index in `Steps`. */
export type Step = number;

/** The step onto an input, a step through each gate, and the step into an output column. */
export type Path = readonly Step[];

/** The number of gates on a path. */
export function lengthOf(path: Path): number {
  return path.length - 2;
}

/**
 * The moves that paths are made of. Step `k` below the number of inputs starts at input `k`. Then come the steps
 * through gates, by gate and pin, and last those into the output columns. A cell is one gate.
 */
export class Steps {
  readonly netlist: Netlist;
  readonly lines: Lines;
  /** The net that each step leaves, or `NONE` at the start of a path. */
  readonly from: Net[] = [];
  /** The net that each step arrives at, or `NONE` at the end of a path. */
  readonly to: Net[] = [];
  /** The pin by which a step enters its gate, or `NONE`. */
  readonly pin: Pin[] = [];
  /** The step into the first output column. */
  readonly firstExit: Step;

  constructor(netlist: Netlist, lines: Lines) {
    this.netlist = netlist;
    this.lines = lines;
    for (let input = 0; input < netlist.inputCount; input++) this.#add(NONE, input, NONE);
    forEachUserGate(netlist, (gate, firstPin, endPin) => {
      if (this.#isPinBuffer(gate)) return;
      for (let pin = firstPin; pin < endPin; pin++) this.#add(netlist.pinNet[this.#usersPin(pin)], gate, pin);
    });
    this.firstExit = this.count;
    for (const net of netlist.outputs) this.#add(net, NONE, NONE);
  }

  get count(): number {
    return this.from.length;
  }

  /** The primitives of a step's gate, up to the one that it arrives at: one, unless the gate is a cell. */
  partsOf(step: Step): Net[] {
    const { cellOf, cells } = this.netlist;
    const last = this.to[step];
    const parts: Net[] = [];
    for (let part = cellOf[last] === NONE ? last : cells.start[cellOf[last]]; part <= last; part++)
      parts.push(part);
    return parts;
  }

  /** The branch that a step runs along, or `NONE` if the net that it leaves does not branch. */
  branchOf(step: Step): Line {
    if (this.from[step] === NONE) return NONE;
    const { ofPin, ofColumn, ofNet } = this.lines;
    const line =
      step < this.firstExit ? ofPin[this.#usersPin(this.pin[step])] : ofColumn[step - this.firstExit];
    return line === ofNet[this.from[step]] ? NONE : line;
  }

  /** The line that a step arrives at, or `NONE`. */
  stemOf(step: Step): Line {
    return this.to[step] === NONE ? NONE : this.lines.ofNet[this.to[step]];
  }

  /** The lines of a path, or of a part of one, from the input on. */
  linesOf(path: Path): Line[] {
    const lines: Line[] = [];
    for (const step of path) {
      if (this.branchOf(step) !== NONE) lines.push(this.branchOf(step));
      if (this.stemOf(step) !== NONE) lines.push(this.stemOf(step));
    }
    return lines;
  }

  /** The output column in which a path ends. */
  columnOf(path: Path): number {
    return path[path.length - 1] - this.firstExit;
  }

  /** The buffer that a direct set or clear shares between Q and the next state is no gate of a path. */
  #isPinBuffer(net: Net): boolean {
    const { roles, cellOf, observed, pinGate, fanoutPins, fanoutStart } = this.netlist;
    if (roles[net] !== Role.Entry || cellOf[net] !== NONE || observed[net]) return false;
    // Where the cells are opened, every pin is a step.
    return cellOf[pinGate[fanoutPins[fanoutStart[net]]]] >= 0;
  }

  #usersPin(pin: Pin): Pin {
    const { pinNet, pinStart } = this.netlist;
    return this.#isPinBuffer(pinNet[pin]) ? pinStart[pinNet[pin]] : pin;
  }

  #add(from: Net, to: Net, pin: Pin): void {
    this.from.push(from);
    this.to.push(to);
    this.pin.push(pin);
  }
}
