// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": the sizes of its classes of paths. The paper lists the paths. The way of counting them is our own.
import { BudgetError } from "@symatpg/bdd";
import type { Net } from "@symatpg/circuit";
import { ALWAYS, TermSolver } from "@symatpg/logic";
import { Conditions, isSourceFree, type Property } from "./conditions.ts";
import { type Arc, type PathGraph, START } from "./path-graph.ts";
import { Residues } from "./residue.ts";
import type { Steps } from "./steps.ts";
import { Witnesses } from "./witnesses.ts";

/** Paths that are proved to have a property, and paths that are proved to lack it. */
export interface Tally {
  readonly having: bigint;
  readonly lacking: bigint;
}

/** A node on the walk's way. */
interface Visit {
  readonly options: readonly Arc[];
  /** How many of them are done with. The walk is on the next. */
  settled: number;
  readonly key: string | undefined;
  /** The count on arrival. */
  readonly before: bigint;
}

/** With fewer paths ahead, walking them is cheaper than naming the residue. */
const FEWEST_PATHS_TO_MERGE = 16n;
/** A node may name this many residues in vain, and each merge there earns it `CREDIT_A_MERGE` more. */
const FIRST_CREDIT = 64;
const CREDIT_A_MERGE = 4;
/** Without credit, one arrival in this many is still named, in case merges begin later. */
const SAMPLING = 16;
const MOVES_BETWEEN_POLLS = 1 << 14;
const BYTES_AN_ENTRY = 100;

/**
 * Counts the paths that have a property, without visiting each. It walks forwards from an input, and stops short
 * where the conditions so far cannot be met, or where they leave a residue that it has met at that node before.
 */
export class PathCounter {
  readonly #graph: PathGraph;
  readonly #conditions: Conditions;
  readonly #solver: TermSolver;
  readonly #witnesses: Witnesses;
  readonly #residues: Residues;
  readonly #mostBytes: number;
  /** By step, for the present count. */
  readonly #conditionOf: Int32Array;
  /** By node: 1 at the first fork after paths have joined, which is where they can merge. */
  readonly #isMergePoint: Uint8Array;
  /** What is known for the source-free properties lasts from one input to the next. */
  readonly #shared: Merges;
  #having = 0n;
  #mustStop: () => boolean = () => false;

  constructor(steps: Steps, graph: PathGraph, bytes: number) {
    this.#graph = graph;
    this.#conditions = new Conditions(steps);
    this.#solver = new TermSolver(this.#conditions.terms, { mustStop: () => this.#mustStop() });
    this.#witnesses = new Witnesses(this.#solver);
    this.#residues = new Residues(graph, this.#solver.state);
    this.#mostBytes = bytes / 2;
    this.#conditionOf = new Int32Array(steps.count);
    this.#isMergePoint = findMergePoints(graph);
    this.#shared = new Merges(graph.end, this.#mostBytes);
  }

  /** The number of terms, which grows with each input that a property is not free of. */
  get size(): number {
    return this.#conditions.terms.nodeCount;
  }

  /** Tallies the paths from `source`. If `mustStop` ends that early, some are left out of the tally. */
  count(property: Property, source: Net, mustStop: (tally: Tally, total: bigint) => boolean): Tally {
    const graph = this.#graph;
    const firsts = graph.leaving[START].filter(({ step }) => step === source);
    const arcs = graph.coneOf(firsts, "forwards");
    for (const { step } of arcs) this.#conditionOf[step] = this.#conditions.of(property, source, step);
    this.#witnesses.restart(arcs.map(({ step }) => this.#conditionOf[step]));
    this.#having = 0n;

    const way: Visit[] = [{ options: firsts, settled: 0, key: undefined, before: 0n }];
    const total = this.#unsettledOn(way);
    const tally = (): Tally => ({
      having: this.#having,
      lacking: total - this.#having - this.#unsettledOn(way),
    });
    this.#mustStop = () => mustStop(tally(), total);
    try {
      this.#walk(way, isSourceFree(property) ? this.#shared : new Merges(graph.end, this.#mostBytes));
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
    }
    return tally();
  }

  #walk(way: Visit[], merges: Merges): void {
    const { leaving, end } = this.#graph;
    const witnesses = this.#witnesses;
    const conditionOf = this.#conditionOf;
    for (let moves = 1; ; moves++) {
      if (moves % MOVES_BETWEEN_POLLS === 0 && this.#mustStop()) return;
      let visit = way[way.length - 1];
      if (visit.settled < visit.options.length) {
        const { to, step } = visit.options[visit.settled];
        if (conditionOf[step] !== ALWAYS && !witnesses.push(conditionOf[step])) {
          visit.settled++;
          continue;
        }
        const key = this.#isMergePoint[to] && merges.isWorthNaming(to) ? this.#keyAt(to) : undefined;
        const known = to === end ? 1n : key === undefined ? undefined : merges.recall(to, key);
        if (known === undefined) {
          way.push({ options: leaving[to], settled: 0, key, before: this.#having });
          continue;
        }
        this.#having += known;
      } else {
        if (way.length === 1) return;
        if (visit.key !== undefined) merges.remember(visit.key, this.#having - visit.before);
        way.pop();
        visit = way[way.length - 1];
      }
      if (conditionOf[visit.options[visit.settled++].step] !== ALWAYS) witnesses.pop();
    }
  }

  /** The paths along the options that the walk has not yet entered. */
  #unsettledOn(way: readonly Visit[]): bigint {
    const { pathsFrom } = this.#graph;
    let paths = 0n;
    for (const [depth, { options, settled }] of way.entries()) {
      const first = depth === way.length - 1 ? settled : settled + 1;
      for (let k = first; k < options.length; k++) paths += pathsFrom[options[k].to];
    }
    return paths;
  }

  #keyAt(node: number): string | undefined {
    this.#solver.assume(this.#witnesses.conditions);
    return this.#residues.keyAt(node, this.#conditionOf);
  }
}

function findMergePoints({ end, arcs, entering, leaving, pathsFrom }: PathGraph): Uint8Array {
  const followsJoin = new Uint8Array(end + 1);
  for (const { from, to } of arcs) {
    followsJoin[to] = entering[to].length > 1 || (leaving[from].length === 1 && followsJoin[from]) ? 1 : 0;
  }
  return followsJoin.map((follows, node) =>
    Number(follows && leaving[node].length > 1 && pathsFrom[node] >= FEWEST_PATHS_TO_MERGE),
  );
}

/** The number of good completions of each residue met so far, and where looking them up has paid. */
class Merges {
  readonly #counts = new Map<string, bigint>();
  readonly #credit: Int32Array;
  readonly #mostBytes: number;
  #bytes = 0;

  constructor(lastNode: number, mostBytes: number) {
    this.#credit = new Int32Array(lastNode + 1).fill(FIRST_CREDIT);
    this.#mostBytes = mostBytes;
  }

  isWorthNaming(node: number): boolean {
    if (--this.#credit[node] > -SAMPLING) return this.#credit[node] >= 0;
    this.#credit[node] = 0;
    return true;
  }

  recall(node: number, key: string): bigint | undefined {
    const count = this.#counts.get(key);
    if (count !== undefined) this.#credit[node] += CREDIT_A_MERGE;
    return count;
  }

  remember(key: string, count: bigint): void {
    this.#bytes += 2 * key.length + BYTES_AN_ENTRY;
    if (this.#bytes > this.#mostBytes) {
      this.#counts.clear();
      this.#bytes = 0;
    }
    this.#counts.set(key, count);
  }
}
