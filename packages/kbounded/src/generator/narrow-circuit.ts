import {
  type Circuit,
  type Fault,
  familyOf,
  Gate,
  lineOf,
  linkNetlist,
  type Net,
  type Netlist,
  NONE,
  type Pin,
  stuckValueOf,
} from "@symatpg/circuit";

const MOST_PINS = 4;

/** A stuck value on a pin of `gate`, or on its output if `pin` is `NONE`. */
export interface Stuck {
  readonly gate: Net;
  readonly pin: Pin;
  readonly value: number;
}

/**
 * A circuit redrawn for tables. A wide gate becomes a tree, so that it need not lie in one block, and a branch
 * that is an output gets a buffer, so that every fault is on a gate.
 */
export class NarrowCircuit {
  readonly netlist: Netlist;
  /** Where each of the circuit's nets is. */
  readonly netOf: Int32Array;
  /** The buffers on outputs. */
  readonly buffers: Net[] = [];
  readonly #circuit: Circuit;
  /** The pin at which each branch ends. */
  readonly #pinOfLine: Int32Array;

  constructor(circuit: Circuit) {
    const { netlist, lineTable } = circuit;
    this.#circuit = circuit;
    this.netOf = new Int32Array(netlist.netCount);
    this.#pinOfLine = new Int32Array(lineTable.count).fill(NONE);
    const gates: number[] = [];
    const pinStart = [0];
    const pinNet: Net[] = [];
    const add = (gate: number, operands: readonly Operand[]): Net => {
      for (const { net, line } of operands) {
        if (line !== NONE) this.#pinOfLine[line] = pinNet.length;
        pinNet.push(net);
      }
      pinStart.push(pinNet.length);
      return gates.push(gate) - 1;
    };

    netlist.gates.forEach((gate, net) => {
      const operands: Operand[] = [];
      for (let pin = netlist.pinStart[net]; pin < netlist.pinStart[net + 1]; pin++) {
        const line = lineTable.ofPin[pin];
        operands.push({
          net: this.netOf[netlist.pinNet[pin]],
          line: lineTable.pin[line] === pin ? line : NONE,
        });
      }
      let first = 0;
      for (; operands.length - first > MOST_PINS; first += MOST_PINS) {
        operands.push({ net: add(familyOf(gate), operands.slice(first, first + MOST_PINS)), line: NONE });
      }
      this.netOf[net] = add(gate, operands.slice(first));
    });

    const outputs: Net[] = [];
    netlist.outputs.forEach((net, column) => {
      const line = lineTable.ofColumn[column];
      if (line === NONE || lineTable.column[line] === NONE) outputs.push(this.netOf[net]);
      else if (lineTable.column[line] === column)
        this.buffers.push(add(Gate.Buf, [{ net: this.netOf[net], line }]));
    });
    this.netlist = linkNetlist({
      names: [],
      gates: new Uint8Array(gates),
      inputCount: netlist.inputCount,
      outputs: new Int32Array(outputs.concat(this.buffers)),
      flipFlopCount: 0,
      pinStart: new Int32Array(pinStart),
      pinNet: new Int32Array(pinNet),
    });
  }

  locate(fault: Fault): Stuck {
    const line = lineOf(fault);
    const pin = this.#pinOfLine[line];
    const gate = pin === NONE ? this.netOf[this.#circuit.lineTable.net[line]] : this.netlist.pinGate[pin];
    return { gate, pin, value: stuckValueOf(fault) };
  }
}

/** A net on its way into a gate, with the branch that carries it or `NONE`. */
interface Operand {
  readonly net: Net;
  readonly line: number;
}
