import type { Net, Netlist, Pin } from "@symatpg/circuit";
import { NONE } from "@symatpg/circuit";

/** No linear method is known, so each of two methods gets a linear budget. What they leave is undecided. */
const STEPS = 10_000_000;
const STEPS_A_PIN = 2;
const MOST_PASSES = 16;
/** Every stem gets a short search before any gets a long one. */
const SEARCH_LIMITS = [2 ** 5, 2 ** 10, Infinity];

/** Counts the stems of which two branches lead to one gate. `cycles` is from `findCycles`. */
export function countReconvergent(netlist: Netlist, cycles: Int32Array, stems: readonly Net[]) {
  // Branches that meet lead on to one of the ends, the gates that feed nothing. A pass looks at 32 of those.
  const ends = findEnds(netlist);
  const passes = Math.ceil(ends.length / 32);
  const leadsTo = new Int32Array(netlist.netCount);
  let open = stems;
  for (let pass = 0; pass < (passes <= MOST_PASSES ? passes : 1); pass++) {
    traceEnds(netlist, ends.slice(32 * pass, 32 * pass + 32), leadsTo);
    open = open.filter((stem) => !shareAnEnd(netlist, leadsTo, stem));
  }
  let reconvergent = stems.length - open.length;
  if (passes <= MOST_PASSES) return { reconvergent, undecided: 0 };

  const search = new BranchSearch(netlist, cycles);
  const mostSteps = STEPS + STEPS_A_PIN * netlist.pinNet.length;
  for (const limit of SEARCH_LIMITS) {
    open = open.filter((stem) => {
      const meets = search.meets(stem, Math.min(search.steps + limit, mostSteps));
      if (meets) reconvergent++;
      return meets === undefined;
    });
  }
  return { reconvergent, undecided: open.length };
}

function findEnds({ netCount, pinStart, fanoutStart }: Netlist): Net[] {
  const ends: Net[] = [];
  for (let gate = netCount - 1; gate >= 0; gate--) {
    if (fanoutStart[gate] === fanoutStart[gate + 1] && pinStart[gate] < pinStart[gate + 1]) ends.push(gate);
  }
  return ends;
}

/** Sets bit `k` of each net that leads to end `k`. The first end is the last net among them. */
function traceEnds({ pinStart, pinNet }: Netlist, ends: readonly Net[], leadsTo: Int32Array): void {
  leadsTo.fill(0);
  for (const [k, end] of ends.entries()) leadsTo[end] = 1 << k;
  for (let gate = ends[0]; gate >= 0; gate--) {
    if (leadsTo[gate] === 0) continue;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) leadsTo[pinNet[pin]] |= leadsTo[gate];
  }
}

function shareAnEnd({ pinGate, fanoutStart, fanoutPins }: Netlist, leadsTo: Int32Array, stem: Net): boolean {
  let reached = 0;
  for (let k = fanoutStart[stem]; k < fanoutStart[stem + 1]; k++) {
    if (reached & leadsTo[pinGate[fanoutPins[k]]]) return true;
    reached |= leadsTo[pinGate[fanoutPins[k]]];
  }
  return false;
}

/**
 * Spreads out from all the branches of a stem at once, in topological order, until two meet or only one goes on.
 * Paths that meet form a cycle, so each branch keeps to the pins of its own.
 */
class BranchSearch {
  steps = 0;
  readonly #netlist: Netlist;
  readonly #cycles: Int32Array;
  /** The gates that are reached and not yet left, as a binary heap. */
  readonly #heap: Int32Array;
  #size = 0;
  /** For each of those gates, the branch that reached it, as its pin. For all others, `NONE`. */
  readonly #branchOf: Int32Array;
  /** How many of those gates each branch has, and how many branches have some. */
  readonly #gatesOf: Int32Array;
  #branches = 0;

  constructor(netlist: Netlist, cycles: Int32Array) {
    this.#netlist = netlist;
    this.#cycles = cycles;
    this.#heap = new Int32Array(netlist.netCount);
    this.#branchOf = new Int32Array(netlist.netCount).fill(NONE);
    this.#gatesOf = new Int32Array(cycles.length);
  }

  /** Whether two branches meet, or undefined if `steps` passes `mostSteps` first. */
  meets(stem: Net, mostSteps: number): boolean | undefined {
    let meets = this.#spread(stem, NONE);
    while (!meets && this.#branches > 1 && this.steps <= mostSteps) {
      const gate = this.#takeFirst();
      meets = this.#spread(gate, this.#branchOf[gate]);
      this.#leave(gate);
    }
    const isOpen = !meets && this.#branches > 1;
    while (this.#size > 0) this.#leave(this.#heap[--this.#size]);
    return isOpen ? undefined : meets;
  }

  /** Passes a branch on to the readers of a net, and says whether one of them has another already. */
  #spread(net: Net, inherited: Pin): boolean {
    const { pinGate, fanoutStart, fanoutPins } = this.#netlist;
    this.steps += fanoutStart[net + 1] - fanoutStart[net];
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      const pin = fanoutPins[k];
      const branch = inherited === NONE ? pin : inherited;
      const earlier = this.#branchOf[pinGate[pin]];
      if (earlier !== NONE && earlier !== branch) return true;
      if (earlier === NONE && this.#cycles[pin] === this.#cycles[branch]) this.#reach(pinGate[pin], branch);
    }
    return false;
  }

  #reach(gate: Net, branch: Pin): void {
    const heap = this.#heap;
    this.#branchOf[gate] = branch;
    if (this.#gatesOf[branch]++ === 0) this.#branches++;
    let place = this.#size++;
    for (; place > 0 && heap[(place - 1) >> 1] > gate; place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1];
    heap[place] = gate;
  }

  #leave(gate: Net): void {
    if (--this.#gatesOf[this.#branchOf[gate]] === 0) this.#branches--;
    this.#branchOf[gate] = NONE;
  }

  #takeFirst(): Net {
    const heap = this.#heap;
    const first = heap[0];
    const last = heap[--this.#size];
    let place = 0;
    for (let child = 1; child < this.#size; child = 2 * place + 1) {
      if (child + 1 < this.#size && heap[child + 1] < heap[child]) child++;
      if (heap[child] > last) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return first;
  }
}
