// A compact set of the R3P4T units of Kim, "Universal Test Set Generation for Multi-Level Test of Digital CMOS
// Circuits".
import { type Circuit, type Net, Random } from "@symatpg/circuit";
import type { SolverFactory } from "@symatpg/sat";
import { chainOf, type Pair, pairAt } from "../cmos/chain.ts";
import type { Allowance } from "../work.ts";
import { PAIRS_AT_ONCE, PairGrader } from "./pair-grader.ts";
import { solveForPair } from "./pair-solver.ts";

/** What is known of the units of some nets. A net that is in neither of the first two was not decided. */
export interface Survey {
  readonly witnesses: Map<Net, Pair>;
  readonly unpaired: Set<Net>;
  /** How many random pairs were units for each net, up to about `EASY`. */
  readonly hits: Map<Net, number>;
}

interface Candidate {
  readonly pair: Pair;
  readonly worth: number;
}

const EASY = 64;
/** Random pairs are tried until this many blocks in a row have found nothing new. */
const IDLE_BLOCKS = 4;
const CLIMBS = 3;
/** The cover is made afresh until about this many nets have been covered in all, and the shortest is kept. */
const COVERED_IN_ALL = 1000;
const MOST_COVERS = 8;

/** Finds units by simulation, and by satisfiability where chance finds none. Then it picks few that cover all. */
export class UnitSearch {
  readonly grader: PairGrader;
  readonly #circuit: Circuit;
  readonly #createSolver: SolverFactory;
  readonly #random: Random;
  readonly #budget: { readonly conflicts: number | undefined; readonly isOutOfTime: () => boolean };

  constructor(
    circuit: Circuit,
    createSolver: SolverFactory,
    { seed, isOutOfTime }: Allowance,
    conflicts?: number,
  ) {
    this.grader = new PairGrader(circuit);
    this.#circuit = circuit;
    this.#createSolver = createSolver;
    this.#random = new Random(seed);
    this.#budget = { conflicts, isOutOfTime };
  }

  /** It yields the number of nets decided so far. */
  *survey(nets: readonly Net[]): Generator<number, Survey> {
    const survey: Survey = {
      witnesses: new Map(),
      unpaired: new Set(),
      hits: new Map(nets.map((net) => [net, 0])),
    };
    const { witnesses, unpaired, hits } = survey;
    const { netlist } = this.#circuit;
    const { isOutOfTime } = this.#budget;
    if (netlist.inputCount === 0) return { ...survey, unpaired: new Set(nets) };
    for (let idle = 0, rare = nets; idle < IDLE_BLOCKS && !isOutOfTime(); ) {
      const known = witnesses.size;
      const pairs = block(() => pairAt(this.#mutated("0".repeat(netlist.inputCount), 0.5), this.#anyInput()));
      this.grader.grade(pairs, rare, (k, net) => {
        hits.set(net, (hits.get(net) ?? 0) + 1);
        witnesses.set(net, pairs[k]);
      });
      rare = rare.filter((net) => (hits.get(net) ?? 0) < EASY);
      idle = witnesses.size > known ? 0 : idle + 1;
      yield witnesses.size;
    }
    let open = nets.filter((net) => !witnesses.has(net));
    for (let net = open.pop(); net !== undefined && !isOutOfTime(); net = open.pop()) {
      const found = this.#solve(net);
      if (found === "none") unpaired.add(net);
      else if (found !== "unknown") {
        // What is hard to set up for one net often serves its neighbours.
        const pairs = [found, ...block(() => pairAt(this.#random.pick(found), this.#anyInput())).slice(1)];
        this.grader.grade(pairs, open, (k, other) => witnesses.set(other, pairs[k]));
        witnesses.set(net, found);
        open = open.filter((other) => !witnesses.has(other));
      }
      yield witnesses.size + unpaired.size;
    }
    return survey;
  }

  /** Few units that serve every net that has one, and that chain into a short sequence. */
  *cover(survey: Survey): Generator<void, Pair[]> {
    let best: Pair[] | undefined;
    const covers = Math.min(MOST_COVERS, Math.ceil(COVERED_IN_ALL / (survey.witnesses.size + 1)));
    for (let round = 0; round < covers; round++) {
      const units = this.#withoutIdle(yield* this.#coverOnce(survey), [...survey.witnesses.keys()]);
      if (best === undefined || chainOf(units).length < chainOf(best).length) best = units;
      if (this.#budget.isOutOfTime()) break;
    }
    return best ?? [];
  }

  /** The hardest net goes first. A unit costs two vectors if it shares one with an earlier unit, and three if not. */
  *#coverOnce({ witnesses, hits }: Survey): Generator<void, Pair[]> {
    const hitsOf = (net: Net): number => hits.get(net) ?? 0;
    let open = this.#random.shuffled(witnesses.keys()).sort((a, b) => hitsOf(a) - hitsOf(b));
    const weights = new Float64Array(this.#circuit.netlist.netCount);
    for (const net of open) weights[net] = 1 / Math.sqrt(1 + hitsOf(net));
    const units: Pair[] = [];
    while (open.length > 0) {
      if (this.#budget.isOutOfTime())
        return [...units, ...new Set(open.map((net) => witnesses.get(net) as Pair))];
      const witness = witnesses.get(open[0]) as Pair;
      const apart = this.#climb(witness, open, weights);
      const attached = this.#best(this.#attachedTo(units, inputOf(witness)), open, weights);
      const { pair } = attached.worth / 2 >= apart.worth / 3 ? attached : apart;
      const covered = new Set<Net>();
      this.grader.grade([pair], open, (_, net) => covered.add(net));
      if (covered.size === 0) throw new Error("Simulation refutes a unit that the search found.");
      open = open.filter((net) => !covered.has(net));
      units.push(pair);
      yield;
    }
    return units;
  }

  /** Changes the inputs that the first open net does not need, to serve other nets too. */
  #climb(start: Pair, open: readonly Net[], weights: Float64Array): Candidate {
    let best = { pair: start, worth: 0 };
    for (let climb = 0; climb < CLIMBS; climb++) {
      const { pair } = best;
      const near = block(() =>
        pairAt(this.#mutated(pair[0], 2 ** -(1 + this.#random.below(6))), inputOf(start)),
      );
      best = this.#best([pair, ...near.slice(1)], open, weights, open[0]);
    }
    return best;
  }

  /** Pairs that share a vector with the units so far: across `input`, from the latest unit, and from any. */
  #attachedTo(units: readonly Pair[], input: number): Pair[] {
    if (units.length === 0) return [];
    const random = this.#random;
    const anyVector = () => random.pick(random.pick(units));
    return [
      ...block(() => pairAt(anyVector(), input)),
      ...block(() => pairAt(random.pick(units[units.length - 1]), this.#anyInput())),
      ...block(() => pairAt(anyVector(), this.#anyInput())),
    ];
  }

  #best(pairs: readonly Pair[], open: readonly Net[], weights: Float64Array, needed?: Net): Candidate {
    const worths = new Float64Array(pairs.length);
    const isAllowed = new Uint8Array(pairs.length).fill(Number(needed === undefined));
    this.grader.grade(pairs, open, (k, net) => {
      worths[k] += weights[net];
      if (net === needed) isAllowed[k] = 1;
    });
    const best = worths.reduce((most, worth, k) => (isAllowed[k] && worth > worths[most] ? k : most), 0);
    return { pair: pairs[best], worth: worths[best] ?? 0 };
  }

  /** Drops each unit whose nets all have another. */
  #withoutIdle(units: readonly Pair[], nets: readonly Net[]): Pair[] {
    const served = units.map((): Net[] => []);
    const servers = new Int32Array(this.#circuit.netlist.netCount);
    this.grader.grade(units, nets, (k, net) => {
      served[k].push(net);
      servers[net]++;
    });
    return units.filter((_, k) => {
      if (served[k].some((net) => servers[net] === 1)) return true;
      for (const net of served[k]) servers[net]--;
      return false;
    });
  }

  #solve(net: Net): ReturnType<typeof solveForPair> {
    const solver = this.#createSolver();
    try {
      return solveForPair(solver, this.#circuit, net, this.#random, this.#budget);
    } finally {
      solver.dispose();
    }
  }

  #anyInput(): number {
    return this.#random.below(this.#circuit.netlist.inputCount);
  }

  #mutated(vector: string, chance: number): string {
    let result = "";
    for (const bit of vector) result += this.#random.fraction() < chance ? 1 - Number(bit) : bit;
    return result;
  }
}

function block(make: () => Pair): Pair[] {
  return Array.from({ length: PAIRS_AT_ONCE }, make);
}

function inputOf([low, high]: Pair): number {
  let input = 0;
  while (low[input] === high[input]) input++;
  return input;
}
