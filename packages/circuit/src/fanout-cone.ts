import type { Net } from "./net.ts";
import type { Netlist } from "./netlist.ts";
import { AT_OUTPUTS, UNOBSERVABLE } from "./structure.ts";

/** The part of a stem's fan-out in which its paths can still meet. */
export interface Reconvergence {
  /** The gates to evaluate, in topological order. The exits are among them. */
  readonly region: readonly Net[];
  /**
   * Where a change leaves the region: at an exposed net, or at a gate whose own fan-out the stem reaches through
   * that gate alone. The change is seen exactly when it reaches some exit and that exit is observable.
   */
  readonly exits: readonly Net[];
}

/** Walks fan-out cones, reusing its work space. */
export class FanoutCone {
  readonly #netlist: Netlist;
  readonly #dominator: Int32Array;
  /** 1 for each output, and each net that drives one through buffers and inverters alone. */
  readonly exposed: Uint8Array;
  /** One bit for each gate that is reached and not yet visited. */
  readonly #pending: Int32Array;
  /** For each gate of the cone, the last gate that all paths from the stem to it cross. */
  readonly #gateway: Int32Array;
  /** 1 if a path leaves the gates behind this gateway and joins another from the stem. */
  readonly #leaks: Uint8Array;

  constructor(netlist: Netlist, dominator: Int32Array) {
    this.#netlist = netlist;
    this.#dominator = dominator;
    this.exposed = netlist.observed.slice();
    for (let gate = netlist.netCount - 1; gate >= netlist.inputCount; gate--) {
      const pin = netlist.pinStart[gate];
      if (this.exposed[gate] && netlist.pinStart[gate + 1] === pin + 1) this.exposed[netlist.pinNet[pin]] = 1;
    }
    this.#pending = new Int32Array((netlist.netCount >> 5) + 1);
    this.#gateway = new Int32Array(netlist.netCount);
    this.#leaks = new Uint8Array(netlist.netCount);
  }

  /** For an observable stem that is not itself exposed, or that has a dominator. */
  reconvergenceOf(stem: Net): Reconvergence {
    const gateway = this.#gateway;
    const leaks = this.#leaks;
    const region: Net[] = [];
    const exits: Net[] = [];
    for (const gate of this.#walk(stem)) {
      // Behind an exit nothing counts, and that is passed on by clearing the marks.
      if (gateway[gate] !== stem && !leaks[gateway[gate]]) leaks[gate] = 0;
      else {
        region.push(gate);
        if (!leaks[gate]) exits.push(gate);
      }
    }
    return { region, exits };
  }

  /** The observable gates that the stem reaches, up to its dominator, with their gateways and leaks. */
  #walk(stem: Net): Net[] {
    const { fanoutStart, fanoutPins, pinGate } = this.#netlist;
    const pending = this.#pending;
    const cone: Net[] = [];
    let pendingCount = 0;
    for (let net = stem; net !== this.#dominator[stem]; ) {
      const ends = this.exposed[net] && this.#dominator[stem] === AT_OUTPUTS;
      for (let k = fanoutStart[net]; k < fanoutStart[net + 1] && !ends; k++) {
        const gate = pinGate[fanoutPins[k]];
        if (this.#dominator[gate] === UNOBSERVABLE) continue;
        if (pending[gate >> 5] & (1 << gate)) {
          this.#gateway[gate] = this.#join(this.#gateway[gate], net);
        } else {
          pending[gate >> 5] |= 1 << gate;
          pendingCount++;
          this.#gateway[gate] = net;
          this.#leaks[gate] = 0;
        }
      }
      if (pendingCount-- === 0) break;
      let word = net >> 5;
      while (pending[word] === 0) word++;
      net = 32 * word + 31 - Math.clz32(pending[word] & -pending[word]);
      pending[word] &= pending[word] - 1;
      cone.push(net);
    }
    return cone;
  }

  /** The gateway that two meeting paths share. Each gateway that only one of them crossed leaks. */
  #join(a: Net, b: Net): Net {
    while (a !== b) {
      if (a < b) [a, b] = [b, a];
      this.#leaks[a] = 1;
      a = this.#gateway[a];
    }
    return a;
  }
}
