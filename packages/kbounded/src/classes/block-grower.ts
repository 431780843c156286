import type { Net, Netlist } from "@symatpg/circuit";
import { NONE } from "@symatpg/circuit";
import { NarrowCut } from "./narrow-cut.ts";
import { Pieces } from "./pieces.ts";

/** How far a block's frontier may swell, as a multiple of k, in the hope that it narrows again. */
const MOST_SWELL = 8;
/** How many gates a block takes in one by one, as a multiple of k, while it looks for a better place to end. */
const MOST_TRIES = 16;
/** A place to end is judged by a short look at what lies behind it. */
const GLANCE_ROUNDS = 12;
/** After so many blocks that could not be grown, with no progress between them, k is taken to be too small. */
const MOST_SETBACKS = 40;

/** A place where the growing block could end. */
interface Ending {
  readonly memberCount: number;
  /** The nets there whose gates are left for other blocks. */
  readonly open: readonly Net[];
  /** The most lines that would come from one block. */
  readonly widest: number;
  /** The block's other inputs: by so many the circuit narrows here. */
  readonly gain: number;
  /** The open nets that gates behind the ending read too. */
  readonly shared: number;
}

/** A block that is to be grown. */
interface Start {
  /** The nets that its parent reads from it. */
  readonly outputs: readonly Net[];
  readonly parent: Start | undefined;
  /** How many of its endings have led nowhere. */
  choice: number;
  /** How many nets were placed, and how many blocks were waiting, when it began. */
  placed: number;
  pending: number;
}

/**
 * Splits a mesh into a tree of blocks, from its last gate back. A block takes in every reader of its nets, so no
 * line leads from it to what is left. What is left falls into pieces, and each piece begins with one block that
 * drives all the lines which the first reads from it.
 */
export class BlockGrower {
  /** Each net's block, named by one of its nets, or `NONE`. */
  readonly blockOf: Int32Array;
  readonly #netlist: Netlist;
  readonly #meshOf: Int32Array;
  readonly #isCut: Uint8Array;
  readonly #narrowCut: NarrowCut;
  readonly #pieces: Pieces;
  #steps = 0;
  #mesh = NONE;
  #block = NONE;
  #members: Net[] = [];
  /** The inputs of the growing block. */
  #frontier: Net[] = [];

  constructor(netlist: Netlist, meshOf: Int32Array, isCut: Uint8Array, blockOf: Int32Array) {
    this.blockOf = blockOf;
    this.#netlist = netlist;
    this.#meshOf = meshOf;
    this.#isCut = isCut;
    this.#narrowCut = new NarrowCut(netlist, (net) => !this.#canOpen(net));
    this.#pieces = new Pieces(netlist, isCut, (net) => this.#isLeft(net));
  }

  /** The work done so far. */
  get steps(): number {
    return this.#steps + this.#narrowCut.steps + this.#pieces.steps;
  }

  /** Tries to split the mesh of `last` into blocks of at most `k` inputs. Gates of higher `rank` are taken in first. */
  split(last: Net, k: number, rank: (net: Net) => number, mostSteps: number): boolean {
    this.#mesh = this.#meshOf[last];
    const placed: Net[] = [];
    let [mostPlaced, setbacks] = [0, 0];
    const pending: Start[] = [{ outputs: [last], parent: undefined, choice: 0, placed: 0, pending: 0 }];
    for (let start = pending.pop(); start !== undefined; start = pending.pop()) {
      start.placed = placed.length;
      start.pending = pending.length;
      const open = this.#grow(start, k, rank);
      for (const net of this.#members) placed.push(net);
      if (open !== undefined && this.steps <= mostSteps) {
        for (const outputs of this.#pieces.sort(open)) {
          if (outputs.length === 1 && this.#isSpentInput(outputs[0])) this.#place(outputs[0], placed);
          else pending.push({ outputs, parent: start, choice: 0, placed: 0, pending: 0 });
        }
        if (placed.length > mostPlaced) [mostPlaced, setbacks] = [placed.length, 0];
        continue;
      }
      // The block before may have ended badly, so it is grown again, to its next best ending.
      const again = ++setbacks > MOST_SETBACKS || this.steps > mostSteps ? undefined : start.parent;
      for (const net of placed.splice(again?.placed ?? 0)) this.blockOf[net] = NONE;
      if (again === undefined) return false;
      again.choice++;
      pending.splice(again.pending, Infinity, again);
    }
    return true;
  }

  /** Grows a block, ends it where the circuit narrows most, and gives the nets left open. */
  #grow({ outputs, choice }: Start, k: number, rank: (net: Net) => number): readonly Net[] | undefined {
    this.#block = outputs[0];
    this.#members = [];
    this.#frontier = [];
    const endings: Ending[] = [];
    let fits = this.#absorb([...outputs], k);
    for (let tries = 1; fits && this.#narrow(k); tries++) {
      const next = this.#nextGate(rank);
      const isLast = next === NONE || tries === MOST_TRIES * k;
      if (isLast || this.#wouldWiden(next)) endings.push(this.#ending());
      if (isLast) break;
      fits = this.#absorb([next], k);
    }
    const ending = endings.sort(bestFirst).at(choice);
    for (const net of this.#members.splice(ending?.memberCount ?? 0)) this.blockOf[net] = NONE;
    return ending?.open;
  }

  /** The gate of highest rank that drives an input of the block, or that reads one too. */
  #nextGate(rank: (net: Net) => number): Net {
    const candidates = this.#frontier.filter((net) => this.#canOpen(net));
    for (const net of this.#frontier) this.#addReaders(net, candidates);
    return candidates.reduce((best, net) => (best === NONE || rank(net) > rank(best) ? net : best), NONE);
  }

  #ending(): Ending {
    const open = this.#frontier.filter((net) => this.#isLeft(net) && !this.#isCut[net]);
    const widest = Math.max(0, ...this.#pieces.sort(open, GLANCE_ROUNDS).map((piece) => piece.length));
    const shared = open.filter((net) => this.#hasReadersLeft(net)).length;
    return { memberCount: this.#members.length, open, widest, shared, gain: this.#frontier.length - widest };
  }

  #place(net: Net, list: Net[]): void {
    this.blockOf[net] = this.#block;
    list.push(net);
  }

  /** Pushes the frontier back until it has at most `k` nets, if that can be done. */
  #narrow(k: number): boolean {
    while (this.#frontier.length > k) {
      const gates = this.#narrowCut.gatesBefore(this.#frontier, k);
      if (gates === undefined || gates.length === 0 || !this.#absorb(gates, k)) return false;
    }
    return true;
  }

  /** Takes in the nets of `pending`, and all that must go with them. Gives up if the frontier swells too far. */
  #absorb(pending: Net[], k: number): boolean {
    const { inputCount, pinStart, pinNet } = this.#netlist;
    const frontier = this.#frontier;
    for (const net of pending) {
      if (!this.#isLeft(net)) continue;
      this.#place(net, this.#members);
      const place = frontier.indexOf(net);
      if (net < inputCount && place < 0) frontier.push(net);
      if (net >= inputCount && place >= 0) frontier.splice(place, 1);
      this.#addReaders(net, pending);
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const fanin = pinNet[pin];
        if (this.blockOf[fanin] === this.#block || frontier.includes(fanin)) continue;
        if (frontier.push(fanin) > MOST_SWELL * k) return false;
        // Two blocks of this mesh that read one net of another would close a cycle.
        if (this.#meshOf[fanin] !== this.#mesh) this.#addReaders(fanin, pending);
      }
    }
    return true;
  }

  #addReaders(net: Net, pending: Net[]): void {
    const { pinGate, fanoutStart, fanoutPins } = this.#netlist;
    if (this.#isCut[net]) return;
    this.#steps += 1 + fanoutStart[net + 1] - fanoutStart[net];
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      if (this.#isLeft(pinGate[fanoutPins[k]])) pending.push(pinGate[fanoutPins[k]]);
    }
  }

  /** Whether taking in the gate may add more inputs than it removes. */
  #wouldWiden(gate: Net): boolean {
    const { pinStart, pinNet } = this.#netlist;
    let added = 0;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      if (!this.#frontier.includes(pinNet[pin])) added++;
    }
    return added > Number(this.#frontier.includes(gate)) || this.#hasReadersLeft(gate);
  }

  #hasReadersLeft(net: Net): boolean {
    const readers: Net[] = [];
    this.#addReaders(net, readers);
    return readers.length > 0;
  }

  #isSpentInput(net: Net): boolean {
    return net < this.#netlist.inputCount && !this.#hasReadersLeft(net);
  }

  #isLeft(net: Net): boolean {
    return this.#meshOf[net] === this.#mesh && this.blockOf[net] === NONE;
  }

  #canOpen(net: Net): boolean {
    return net >= this.#netlist.inputCount && this.#isLeft(net) && !this.#isCut[net];
  }
}

function bestFirst(a: Ending, b: Ending): number {
  return b.gain - a.gain || a.widest - b.widest || a.shared - b.shared || b.memberCount - a.memberCount;
}
