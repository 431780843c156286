import { familyOf, Gate, inversionOf, type Net, type Netlist, NONE } from "@symatpg/circuit";
import type { Block } from "./blocks.ts";
import type { Stuck } from "./narrow-circuit.ts";

/** The columns of the first five inputs, over the 32 rows of a word. */
const LOW_INPUTS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** Simulates a block under all its rows, 32 at a time. What it gives lasts until the next `fill`. */
export class TruthTable {
  readonly #netlist: Netlist;
  /** Where the column of each of the block's inputs and nets starts in `#words`. */
  readonly #columnOf: Int32Array;
  #words = new Int32Array(0);
  #rowCount = 0;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#columnOf = new Int32Array(netlist.netCount);
  }

  fill({ inputs, nets }: Block, faults: readonly Stuck[] = []): this {
    this.#rowCount = 1 << inputs.length;
    const width = (this.#rowCount + 31) >> 5;
    const size = width * (inputs.length + nets.length);
    if (this.#words.length < size) this.#words = new Int32Array(2 * size);
    const words = this.#words;
    let column = 0;
    inputs.forEach((net, input) => {
      this.#columnOf[net] = column;
      for (let word = 0; word < width; word++) {
        words[column++] = input < 5 ? LOW_INPUTS[input] : -((word >> (input - 5)) & 1);
      }
    });
    for (const net of nets) {
      if (net >= this.#netlist.inputCount) {
        this.#columnOf[net] = column;
        this.#evaluate(net, width, faults);
        column += width;
      }
      const stuck = stuckAt(faults, net, NONE);
      if (stuck !== NONE) words.fill(-stuck, this.#columnOf[net], this.#columnOf[net] + width);
    }
    return this;
  }

  /** The net's value in one row. */
  bit(net: Net, row: number): number {
    return (this.#words[this.#columnOf[net] + (row >> 5)] >>> row) & 1;
  }

  /** The value of at most 16 nets in one row, with the first as its lowest bit. */
  value(nets: readonly Net[], row: number): number {
    let value = 0;
    for (let k = 0; k < nets.length; k++) value |= this.bit(nets[k], row) << k;
    return value;
  }

  /** The same for every row. */
  values(nets: readonly Net[]): Uint16Array {
    const values = new Uint16Array(this.#rowCount);
    for (let k = 0; k < nets.length; k++) {
      const column = this.#columnOf[nets[k]];
      for (let row = 0; row < values.length; row++) {
        values[row] |= ((this.#words[column + (row >> 5)] >>> row) & 1) << k;
      }
    }
    return values;
  }

  /** The values of any number of nets, 16 at a time. */
  valueColumns(nets: readonly Net[]): Uint16Array[] {
    return Array.from({ length: Math.ceil(nets.length / 16) }, (_, k) =>
      this.values(nets.slice(16 * k, 16 * k + 16)),
    );
  }

  #evaluate(gate: Net, width: number, faults: readonly Stuck[]): void {
    const { gates, pinStart, pinNet } = this.#netlist;
    const words = this.#words;
    const family = familyOf(gates[gate]);
    const column = this.#columnOf[gate];
    for (let word = 0; word < width; word++) words[column + word] = family === Gate.And ? -1 : 0;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const stuck = stuckAt(faults, gate, pin);
      const source = this.#columnOf[pinNet[pin]];
      for (let word = 0; word < width; word++) {
        const bits = stuck === NONE ? words[source + word] : -stuck;
        if (family === Gate.And) words[column + word] &= bits;
        else if (family === Gate.Or) words[column + word] |= bits;
        else words[column + word] ^= bits;
      }
    }
    if (inversionOf(gates[gate])) for (let word = 0; word < width; word++) words[column + word] ^= -1;
  }
}

function stuckAt(faults: readonly Stuck[], gate: Net, pin: number): number {
  for (const fault of faults) if (fault.gate === gate && fault.pin === pin) return fault.value;
  return NONE;
}
