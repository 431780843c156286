import type { Net, Netlist } from "@symatpg/circuit";
import { NONE } from "@symatpg/circuit";
import { DisjointSets, groupByKey } from "./disjoint-sets.ts";
import { countBlockInputs } from "./partition.ts";

/** A net with more readers than this is left to be cut. */
const MOST_READERS = 8;

/**
 * Breaks each block of more than `most` inputs into clusters that have no more, whatever cycles they form.
 * A net that lies within one cluster need not be cut, so each net in turn tries to join its gate and its readers.
 */
export function breakWideBlocks(netlist: Netlist, blockOf: Int32Array, most: number): Int32Array {
  const { netCount, fanoutStart } = netlist;
  const inputsOf = countBlockInputs(netlist, blockOf, groupByKey(blockOf, netCount));
  const isLoose = new Uint8Array(netCount).map((_, net) => Number(inputsOf[blockOf[net]] > most));
  const clusters = new Clusters(netlist, isLoose, most);
  // Stems go first, since a net with one reader can be an edge of the forest.
  for (const wantsStem of [true, false]) {
    for (let net = 0; net < netCount; net++) {
      const readers = fanoutStart[net + 1] - fanoutStart[net];
      if (isLoose[net] && readers <= MOST_READERS && readers > 1 === wantsStem) clusters.enclose(net);
    }
  }
  return blockOf.map((block, net) => (isLoose[net] ? clusters.find(net) : block));
}

class Clusters extends DisjointSets {
  readonly #netlist: Netlist;
  readonly #isLoose: Uint8Array;
  readonly #most: number;
  /** For a cluster of several nets, where its inputs start in `#inputs`. They end with `NONE`. */
  readonly #inputStart: Int32Array;
  #inputs = new Int32Array(1024);
  #inputEnd = 0;
  /** The clusters that are being joined. Their joint inputs are gathered after `#inputEnd`. */
  readonly #parts = new Int32Array(MOST_READERS + 1);
  #partCount = 0;
  #jointCount = 0;

  constructor(netlist: Netlist, isLoose: Uint8Array, most: number) {
    super(netlist.netCount);
    this.#netlist = netlist;
    this.#isLoose = isLoose;
    this.#most = most;
    this.#inputStart = new Int32Array(netlist.netCount).fill(NONE);
  }

  /** Joins the clusters of a net and its readers, if together they have few enough inputs. */
  enclose(net: Net): void {
    const { pinGate, fanoutStart, fanoutPins } = this.#netlist;
    const parts = this.#parts;
    parts[0] = this.find(net);
    this.#partCount = 1;
    this.#jointCount = 0;
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      const part = this.find(pinGate[fanoutPins[k]]);
      if (this.#isLoose[part] && !this.#isPart(part)) parts[this.#partCount++] = part;
    }
    if (this.#partCount === 1) return;
    if (this.#inputEnd + this.#most + 1 >= this.#inputs.length) {
      const larger = new Int32Array(2 * this.#inputs.length);
      larger.set(this.#inputs);
      this.#inputs = larger;
    }
    for (let k = 0; k < this.#partCount; k++) if (!this.#addInputsOf(parts[k])) return;
    for (let k = 1; k < this.#partCount; k++) this.join(parts[0], parts[k]);
    this.#inputStart[parts[0]] = this.#inputEnd;
    this.#inputEnd += this.#jointCount;
    this.#inputs[this.#inputEnd++] = NONE;
  }

  #isPart(cluster: Net): boolean {
    for (let k = 0; k < this.#partCount; k++) if (this.#parts[k] === cluster) return true;
    return false;
  }

  #addInputsOf(part: Net): boolean {
    const { inputCount, pinStart, pinNet } = this.#netlist;
    const start = this.#inputStart[part];
    if (start !== NONE) {
      for (let k = start; this.#inputs[k] !== NONE; k++) if (!this.#addInput(this.#inputs[k])) return false;
      return true;
    }
    for (let pin = pinStart[part]; pin < pinStart[part + 1]; pin++) {
      if (!this.#addInput(pinNet[pin])) return false;
    }
    return part >= inputCount || this.#addInput(part);
  }

  #addInput(net: Net): boolean {
    for (let k = 0; k < this.#jointCount; k++) if (this.#inputs[this.#inputEnd + k] === net) return true;
    if (net >= this.#netlist.inputCount && this.#isPart(this.find(net))) return true;
    this.#inputs[this.#inputEnd + this.#jointCount++] = net;
    return this.#jointCount <= this.#most;
  }
}
