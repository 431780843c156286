import type { Net, Netlist } from "@symatpg/circuit";

/** Sorts nets by the connected piece that each lies in, once some gates are taken out of a circuit. */
export class Pieces {
  /** The nets and pins visited by all searches so far. */
  steps = 0;
  readonly #netlist: Netlist;
  readonly #isCut: Uint8Array;
  readonly #isLeft: (gate: Net) => boolean;
  /** The search that came to each net. Searches are numbered on from call to call, so nothing needs clearing. */
  readonly #visitor: Int32Array;
  #searchCount = 1;

  constructor(netlist: Netlist, isCut: Uint8Array, isLeft: (gate: Net) => boolean) {
    this.#netlist = netlist;
    this.#isCut = isCut;
    this.#isLeft = isLeft;
    this.#visitor = new Int32Array(netlist.netCount);
  }

  /**
   * Searches from all the nets in step, until at most one piece still grows, so the largest is never walked whole.
   * After `mostRounds`, searches that have not met are taken to lie apart.
   */
  sort(nets: readonly Net[], mostRounds = Infinity): Net[][] {
    if (nets.length === 1) return [[...nets]];
    const { pinStart, pinNet, pinGate, fanoutStart, fanoutPins } = this.#netlist;
    const visitor = this.#visitor;
    const first = this.#searchCount;
    this.#searchCount += nets.length;
    const queues = nets.map((net) => [net]);
    const piece = nets.map((_, search) => search);
    for (const search of piece) visitor[nets[search]] = first + search;

    const reach = (net: Net, search: number): void => {
      this.steps++;
      if (visitor[net] < first) {
        visitor[net] = first + search;
        queues[search].push(net);
        return;
      }
      const kept = piece[search];
      const met = piece[visitor[net] - first];
      if (kept !== met) for (let k = 0; k < piece.length; k++) if (piece[k] === met) piece[k] = kept;
    };

    for (let round = 0; round < mostRounds && severalGrow(queues, piece, round); round++) {
      for (let search = 0; search < queues.length; search++) {
        if (round >= queues[search].length) continue;
        const net = queues[search][round];
        const pinEnd = this.#isLeft(net) ? pinStart[net + 1] : pinStart[net];
        for (let pin = pinStart[net]; pin < pinEnd; pin++) {
          if (!this.#isCut[pinNet[pin]]) reach(pinNet[pin], search);
        }
        if (this.#isCut[net]) continue;
        this.steps += fanoutStart[net + 1] - fanoutStart[net];
        for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
          if (this.#isLeft(pinGate[fanoutPins[k]])) reach(pinGate[fanoutPins[k]], search);
        }
      }
    }
    const pieces: Net[][] = nets.map(() => []);
    for (let search = 0; search < nets.length; search++) pieces[piece[search]].push(nets[search]);
    return pieces.filter(({ length }) => length > 0);
  }
}

function severalGrow(queues: readonly Net[][], piece: readonly number[], round: number): boolean {
  let growing = -1;
  for (let search = 0; search < queues.length; search++) {
    if (round >= queues[search].length) continue;
    if (growing >= 0 && growing !== piece[search]) return true;
    growing = piece[search];
  }
  return false;
}
