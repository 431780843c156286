import { NONE } from "@symatpg/circuit";
import { ALWAYS, type Term } from "@symatpg/logic";
import { type Arc, type PathGraph, START } from "./path-graph.ts";
import type { PathProver } from "./path-prover.ts";
import type { Path } from "./steps.ts";

/** Steers a search. */
export interface Guide {
  /** Arcs with a higher score are tried first. Default: as the graph has them. */
  readonly scoreOf?: (arc: Arc) => number;
  /** Whether `arc` is still worth adding to the arcs taken so far. Default: it is. */
  readonly admits?: (arc: Arc, taken: readonly Arc[]) => boolean;
}

/** A piece of a path, from the node `head` to the node `tail`, and the ways to make it longer. */
interface Piece {
  readonly head: number;
  readonly tail: number;
  /** Its input, once it reaches back to one. */
  readonly source: number;
  readonly conditionCount: number;
  readonly options: readonly Arc[];
  tried: number;
  isProved: boolean;
}

/** Finds paths that have a property. It throws a `BudgetError` when the prover's allowance is spent. */
export class PathSearch {
  readonly graph: PathGraph;
  readonly prover: PathProver;
  readonly #property: "activated" | "sensitizable";

  constructor(graph: PathGraph, prover: PathProver, property: "activated" | "sensitizable") {
    this.graph = graph;
    this.prover = prover;
    this.#property = property;
  }

  /** Each such path through `arc`. It grows back to an input, and then on to an output. */
  *pathsThrough(arc: Arc, guide: Guide): Generator<Path, void> {
    // With no way out, every way back would be tried in vain.
    const isInside = arc.from !== START && arc.to !== this.graph.end;
    if (isInside && this.#grow(arc, START, {}).next().done) return;
    for (const arcs of this.#grow(arc, arc.from, guide)) {
      yield arcs.toSorted((a, b) => a.to - b.to).map(({ step }) => step);
    }
  }

  /**
   * Going deeper only draws implications, which is cheap. A piece is solved in full when it is a whole path, and
   * before a second way on from it is tried.
   */
  *#grow(first: Arc, head: number, { scoreOf, admits }: Guide): Generator<readonly Arc[], void> {
    const { entering, leaving, end } = this.graph;
    const { solver } = this.prover;
    const taken: Arc[] = [];
    const conditions: Term[] = [];
    const tail = first.from;
    const pieces: Piece[] = [
      { head, tail, source: NONE, conditionCount: 0, options: [first], tried: 0, isProved: true },
    ];
    for (let piece = pieces.at(-1); piece !== undefined; piece = pieces.at(-1)) {
      taken.length = pieces.length - 1;
      conditions.length = piece.conditionCount;
      const arc = piece.options[piece.tried++];
      if (arc !== undefined && admits !== undefined && !admits(arc, taken)) continue;
      if (arc !== undefined && piece.tried > 1) piece.isProved ||= solver.canHold(conditions);
      if (arc === undefined || (piece.tried > 1 && !piece.isProved)) {
        pieces.pop();
        continue;
      }

      taken.push(arc);
      const source = arc.from === START ? arc.step : piece.source;
      for (const { step } of arc.from === START ? taken : [arc]) {
        const condition = this.prover.conditions.of(
          source === NONE ? "activated" : this.#property,
          source,
          step,
        );
        if (condition !== ALWAYS) conditions.push(condition);
      }
      const [head, tail] = [Math.min(piece.head, arc.from), Math.max(piece.tail, arc.to)];
      if (head === START && tail === end) {
        if (solver.canHold(conditions)) yield taken;
      } else if (conditions.length === piece.conditionCount || solver.assume(conditions)) {
        const next = head === START ? leaving[tail] : entering[head];
        const options = scoreOf === undefined ? next : next.toSorted((a, b) => scoreOf(b) - scoreOf(a));
        pieces.push({
          head,
          tail,
          source,
          conditionCount: conditions.length,
          options,
          tried: 0,
          isProved: false,
        });
      }
    }
  }
}
