import type { Net, Netlist } from "@symatpg/circuit";
import { NONE } from "@symatpg/circuit";

/** As a feeder: the path starts at this net. */
const START = -2;
/** A path this long is taken to get through, which keeps the search local and at worst misses a far cut. */
const LONGEST_PATH = 64;

/** Finds the fewest nets that separate a frontier from the sources behind it, by disjoint paths (Menger). */
export class NarrowCut {
  /** The nets visited by all searches so far. */
  steps = 0;
  readonly #netlist: Netlist;
  readonly #isSource: (net: Net) => boolean;
  /** For a net on a path, the gate before it. */
  readonly #feeder: Int32Array;
  /** The last search that came to each net, and the last that went on to its gate's pins. */
  readonly #entered: Int32Array;
  readonly #opened: Int32Array;
  #search = 0;
  #trail: Net[] = [];

  constructor(netlist: Netlist, isSource: (net: Net) => boolean) {
    this.#netlist = netlist;
    this.#isSource = isSource;
    this.#feeder = new Int32Array(netlist.netCount).fill(NONE);
    this.#entered = new Int32Array(netlist.netCount);
    this.#opened = new Int32Array(netlist.netCount);
  }

  /** The gates between the frontier and the nearest narrowest cut, or nothing if that is wider than `most`. */
  gatesBefore(frontier: readonly Net[], most: number): Net[] | undefined {
    this.#trail = [];
    let paths = 0;
    for (let k = 0; k < frontier.length && paths <= most; k++) {
      this.#search++;
      if (this.#enter(frontier[k], START, 0)) paths++;
    }
    const searched = this.#trail.length;
    // What can still be reached, now that no path is left, lies before the cut.
    this.#search++;
    const isNarrow =
      paths <= most && !frontier.some((net) => this.#feeder[net] !== START && this.#enter(net, START, 0));
    for (const net of this.#trail) this.#feeder[net] = NONE;
    this.steps += this.#trail.length;
    return isNarrow ? this.#trail.slice(searched) : undefined;
  }

  /** Tries to lead a path from `feeder` through `net`. A path that is there already must find another way. */
  #enter(net: Net, feeder: Net, length: number): boolean {
    if (this.#entered[net] === this.#search) return false;
    this.#entered[net] = this.#search;
    const rival = this.#feeder[net];
    if (rival === START || !this.#open(rival === NONE ? net : rival, length + 1)) return false;
    this.#feeder[net] = feeder;
    return true;
  }

  /** Tries to lead the path that is at `gate` on through one of its pins, or else to take it back. */
  #open(gate: Net, length: number): boolean {
    if (this.#opened[gate] === this.#search) return false;
    this.#opened[gate] = this.#search;
    this.#trail.push(gate);
    const isFree = this.#feeder[gate] === NONE;
    if (isFree && (length > LONGEST_PATH || this.#isSource(gate))) return true;
    const { pinStart, pinNet } = this.#netlist;
    const pinEnd = this.#isSource(gate) ? pinStart[gate] : pinStart[gate + 1];
    for (let pin = pinStart[gate]; pin < pinEnd; pin++) {
      if (this.#enter(pinNet[pin], gate, length)) return true;
    }
    return !isFree && this.#enter(gate, NONE, length);
  }
}
