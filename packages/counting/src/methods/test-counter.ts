import { type Lines, lineOf, type Netlist, Random } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import { ALWAYS, CircuitTerms, nodeOf } from "@symatpg/logic";
import { Effort, type Moves, OrderRace, Paced, startingOrder, type Track } from "@symatpg/symbolic";
import { isFair } from "./coin.ts";
import { Decomposition } from "./decomposition.ts";
import { Referee } from "./referee.ts";
import { Scales, type Share, type Weights } from "./share.ts";

export interface CounterSettings {
  readonly weights: Weights;
  /** For all the counter's BDDs together. */
  readonly bytes: number;
  readonly seed: number;
  /** An order that has served another counter. Default: one from the circuit's shape. */
  readonly order?: readonly number[] | undefined;
  readonly isOutOfTime: () => boolean;
}

/** What neighbouring regions have in common. */
interface Shared {
  readonly circuit: CircuitTerms;
  readonly race: OrderRace;
  readonly observabilities: Set<number>;
}

/** The terms of all regions so far are dropped when there are this many. */
const MOST_TERMS = 2_000_000;
/** Helpers give BDDs more steps before a part is split. Every second one leaves the shared order out. */
const HELPER_BDD_STEPS = [300_000, Infinity, 3_000_000, 30_000];
const KERNELS = 4;
const MOST_SHAPE_BYTES = 100e6;

/**
 * Counts the tests of faults, region by region. A test excites its fault, lets the effect through to the region's
 * root, and makes the root observable. Two methods take turns at counting those: BDDs in one order, which
 * neighbouring regions share, and decomposition, which works on a region by itself.
 */
export class TestCounter {
  readonly effort: Effort;
  readonly #netlist: Netlist;
  readonly #lines: Lines;
  readonly #scales: Scales;
  readonly #track: Track;
  readonly #newDecomposition: () => Decomposition;
  readonly #referee: Referee;
  #shared: Shared;
  #decomposition: Decomposition | undefined;

  constructor(netlist: Netlist, lines: Lines, { weights, bytes, seed, order, isOutOfTime }: CounterSettings) {
    this.effort = new Effort(isOutOfTime);
    this.#netlist = netlist;
    this.#lines = lines;
    this.#scales = new Scales(netlist.inputCount, weights);
    const newTrack = (): Track => ({
      kernels: [this.effort.newKernel(bytes / KERNELS), this.effort.newKernel(bytes / KERNELS)],
      random: new Random(seed),
    });
    this.#track = newTrack();
    this.#newDecomposition = () => {
      const shapeBytes = Math.min(MOST_SHAPE_BYTES, bytes / KERNELS);
      return new Decomposition({
        track: newTrack(),
        scales: this.#scales,
        effort: this.effort,
        bytes: shapeBytes,
      });
    };
    this.#referee = new Referee(isOutOfTime);
    this.#shared = this.#startSharing(order && [...order]);
  }

  get order(): number[] {
    return this.#shared.race.order;
  }

  /**
   * The size of each fault's test set, with gaps if the region was too hard. Each `round` allows more steps.
   * The `helper`s of another counter that has the same region try it in other ways.
   */
  count({ root, faults }: Region, round: number, helper?: number): (Share | undefined)[] {
    if (this.#shared.circuit.terms.nodeCount > MOST_TERMS) this.#shared = this.#startSharing(this.order);
    const { circuit, race, observabilities } = this.#shared;
    const { terms } = circuit;
    const observable = circuit.observabilityOf(root);
    observabilities.add(nodeOf(observable));
    const excited = faults.map((fault) => circuit.excitationOf(fault));
    const passed = faults.map((fault) => circuit.reachOfLine(lineOf(fault)));
    const atRoot = faults.map((_, k) => terms.and(excited[k], passed[k]));
    const shares: (Share | undefined)[] = faults.map(() => undefined);

    // The last conjunction of each fault is counted without being built.
    const pairs = faults.flatMap((_, k) =>
      observable === ALWAYS ? [excited[k], passed[k]] : [atRoot[k], observable],
    );
    const together = race.visitAll(pairs, (k, bdds, f, g) => {
      shares[k] ??= this.#scales.weigh(bdds, f, g, this.#scales.coins);
      return shares[k] !== undefined;
    });
    const start = this.effort.steps;
    const shared = new Paced(together, this.effort);
    // Most regions end with the shared order's first glance, which is its second move.
    if (shared.move() || shared.move()) return shares;

    this.#decomposition ??= this.#newDecomposition();
    const decomposition = this.#decomposition;
    const problem = { terms, inputs: this.#scales.coins, constraints: [observable], queries: atRoot };
    function* apart(): Moves {
      const open = [...shares.keys()].filter((k) => shares[k] === undefined);
      const bddSteps = helper === undefined ? undefined : HELPER_BDD_STEPS[helper % HELPER_BDD_STEPS.length];
      const found = yield* decomposition.measure(
        { ...problem, queries: open.map((k) => atRoot[k]) },
        bddSteps,
      );
      for (const [k, share] of found.entries()) shares[open[k]] = share;
    }
    const twin = decomposition.recall(problem);
    if (twin.answers !== undefined) return twin.answers;
    const decomposed = new Paced(apart(), this.effort);
    const winner =
      helper === undefined || helper % 2 === 0
        ? this.#referee.run(shared, decomposed, race.patience, round)
        : this.#referee.runAlone(decomposed, round);
    if (winner === decomposed && this.#referee.isDistrustful) race.relax(1 / 2);
    if (shares.every((share) => share !== undefined)) twin.learn(shares, this.effort.steps - start);
    return shares;
  }

  #startSharing(order?: number[]): Shared {
    const circuit = new CircuitTerms(this.#netlist, this.#lines, (input) =>
      isFair(this.#scales.coins[input]),
    );
    const goodNodes = circuit.terms.nodeCount;
    const observabilities = new Set<number>();
    const isReusable = (node: number): boolean => node < goodNodes || observabilities.has(node);
    const race = new OrderRace(circuit.terms, this.#track, [order ?? startingOrder(circuit)], isReusable);
    return { circuit, race, observabilities };
  }
}
