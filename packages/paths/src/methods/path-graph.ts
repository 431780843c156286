import { NONE } from "@symatpg/circuit";
import type { Path, Step, Steps } from "./steps.ts";

/** A step between two nodes of a graph. Nodes are numbered so that `from < to`. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly step: Step;
}

type Direction = "forwards" | "backwards";

export const START = 0;

/**
 * A set of paths, held as the routes from `START` to `end` of an acyclic graph. Its size is that of the circuit,
 * however many paths it has. They are ordered as procedure A finds them: by output, and then by the pin taken at
 * each gate on the way back.
 */
export class PathGraph {
  readonly end: number;
  /** Only arcs that lie on some path. */
  readonly arcs: readonly Arc[];
  readonly entering: readonly Arc[][];
  readonly leaving: readonly Arc[][];
  #pathsTo: bigint[] | undefined;
  #pathsFrom: bigint[] | undefined;

  /** `arcs` are sorted by the node that they enter, and then by their steps, which differ. */
  constructor(arcs: readonly Arc[], end: number) {
    const isReached = new Uint8Array(end + 1).fill(1, START, START + 1);
    const leadsOut = new Uint8Array(end + 1).fill(1, end);
    for (const { from, to } of arcs) isReached[to] |= isReached[from];
    for (const { from, to } of arcs.toReversed()) leadsOut[from] |= leadsOut[to];
    this.end = end;
    this.arcs = arcs.filter(({ from, to }) => isReached[from] && leadsOut[to]);
    this.entering = Array.from({ length: end + 1 }, () => []);
    this.leaving = Array.from({ length: end + 1 }, () => []);
    for (const arc of this.arcs) {
      this.entering[arc.to].push(arc);
      this.leaving[arc.from].push(arc);
    }
  }

  /** Every path of a circuit. Net `n` is node `n + 1`. */
  static of(steps: Steps): PathGraph {
    const end = steps.netlist.netCount + 1;
    const arcs = steps.to.map((to, step) => ({
      from: steps.from[step] === NONE ? START : steps.from[step] + 1,
      to: to === NONE ? end : to + 1,
      step,
    }));
    return new PathGraph(arcs, end);
  }

  get total(): bigint {
    return this.pathsTo[this.end];
  }

  /** For each node, the number of routes from `START` to it. */
  get pathsTo(): readonly bigint[] {
    if (this.#pathsTo === undefined) {
      this.#pathsTo = new Array<bigint>(this.end + 1).fill(0n).with(START, 1n);
      for (const { from, to } of this.arcs) this.#pathsTo[to] += this.#pathsTo[from];
    }
    return this.#pathsTo;
  }

  /** For each node, the number of routes from it to `end`. */
  get pathsFrom(): readonly bigint[] {
    if (this.#pathsFrom === undefined) {
      this.#pathsFrom = new Array<bigint>(this.end + 1).fill(0n).with(this.end, 1n);
      for (const { from, to } of this.arcs.toReversed()) this.#pathsFrom[from] += this.#pathsFrom[to];
    }
    return this.#pathsFrom;
  }

  /** For each node, the most (or, with `Math.min`, the fewest) arcs on a route on to `end`, or back to `START`. */
  distances(direction: Direction, better: (a: number, b: number) => number = Math.max): Int32Array {
    const distance = new Int32Array(this.end + 1);
    const isForwards = direction === "forwards";
    for (const { from, to } of isForwards ? this.arcs.toReversed() : this.arcs) {
      const [near, far] = isForwards ? [from, to] : [to, from];
      distance[near] = better(distance[near] || distance[far] + 1, distance[far] + 1);
    }
    return distance;
  }

  /** The arcs of `firsts`, and those that can come after them, or before them. */
  coneOf(firsts: readonly Arc[], direction: Direction): Arc[] {
    const next = direction === "forwards" ? this.leaving : this.entering;
    const far = direction === "forwards" ? "to" : "from";
    const arcs = [...firsts];
    const nodes = new Set(firsts.map((arc) => arc[far]));
    for (const node of nodes) {
      for (const arc of next[node]) {
        arcs.push(arc);
        nodes.add(arc[far]);
      }
    }
    return arcs;
  }

  /** The path that has `rank` others before it. */
  pathAt(rank: bigint): Path {
    const { pathsTo } = this;
    const path: Step[] = [];
    let left = rank;
    for (let node = this.end; node !== START; ) {
      const arcs = this.entering[node];
      let k = 0;
      for (; left >= pathsTo[arcs[k].from]; k++) left -= pathsTo[arcs[k].from];
      path.push(arcs[k].step);
      node = arcs[k].from;
    }
    return path.reverse();
  }

  /** The ranks of the paths that end with `ending`, which are consecutive: the first, and one past the last. */
  ranksOf(ending: Path): [bigint, bigint] {
    const { pathsTo } = this;
    let rank = 0n;
    let node = this.end;
    for (let at = ending.length - 1; at >= 0; at--) {
      const arcs = this.entering[node];
      let k = 0;
      for (; arcs[k].step !== ending[at]; k++) rank += pathsTo[arcs[k].from];
      node = arcs[k].from;
    }
    return [rank, rank + pathsTo[node]];
  }
}
