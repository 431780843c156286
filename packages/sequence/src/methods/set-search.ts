import { type Edge, FALSE } from "@symatpg/bdd";
import type { BranchingProduct } from "./branching.ts";
import type { Outcome, Uncertainty } from "./uncertainty.ts";

/** A set that was met, and the vector by which it was first reached from an earlier one. */
interface Visit {
  readonly known: Uncertainty;
  readonly length: number;
  readonly from?: { readonly visit: Visit; readonly vector: string };
}

/**
 * Breadth-first search over the sets of pairs that have responded alike. Its test is a shortest one, and `none`
 * proves that there is no test of at most `longest` vectors. It is `stuck` once it has taken `mostMoves`.
 */
export function searchSets(
  product: BranchingProduct,
  start: Uncertainty,
  longest: number,
  mostMoves: number,
): Outcome {
  const { space } = product;
  const keyOf = ({ alike, all }: Uncertainty) => `${alike} ${all}`;
  const visits = new Map<string, Visit>([[keyOf(start), { known: start, length: 0 }]]);
  let moves = 0;
  for (const visit of visits.values()) {
    if (visit.length >= longest) break;
    let vectors = product.vectorsAllowedIn(visit.known.all);
    const next = product.under(visit.known, vectors);
    const ending = space.and(vectors, space.withoutStates(next.alike) ^ 1);
    if (ending !== FALSE) return [...routeTo(visit), space.leastVector(ending)];

    // One vector stands for all those that leave the same sets.
    while (vectors !== FALSE && visit.length + 1 < longest) {
      if (++moves > mostMoves) return "stuck";
      const vector = space.leastVector(vectors);
      const applied = space.vectorCube(vector);
      const known = { alike: space.cofactor(next.alike, applied), all: space.cofactor(next.all, applied) };
      const unlike = (a: Edge, b: Edge) => space.withoutStates(space.equal(a, b) ^ 1);
      vectors = space.and(vectors, space.or(unlike(next.alike, known.alike), unlike(next.all, known.all)));
      if (!visits.has(keyOf(known)))
        visits.set(keyOf(known), { known, length: visit.length + 1, from: { visit, vector } });
    }
  }
  return "none";
}

function routeTo(last: Visit): string[] {
  const vectors: string[] = [];
  for (let { from } = last; from !== undefined; from = from.visit.from) vectors.push(from.vector);
  return vectors.reverse();
}
