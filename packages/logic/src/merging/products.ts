import { ALWAYS, NEVER, nodeOf, not, type Term, type Terms } from "../terms.ts";
import { TUNING } from "./tuning.ts";

/** Terms whose AND is `product`. Wide ones are taken apart only in part. */
export function factorsOf(terms: Terms, product: Term): Set<Term> {
  const factors = new Set([product]);
  for (const factor of factors) {
    if (factor & 1 || !terms.isAnd(nodeOf(factor)) || factors.size >= TUNING.mostFactors) continue;
    factors.delete(factor);
    factors.add(terms.left[nodeOf(factor)]).add(terms.right[nodeOf(factor)]);
  }
  factors.delete(ALWAYS);
  return factors;
}

/** The AND in one fixed shape, shallow factors first, so that products share their control conditions. */
export function productOf(terms: Terms, factors: Iterable<Term>): Term {
  const sorted = [...factors].sort((a, b) => terms.depth[nodeOf(a)] - terms.depth[nodeOf(b)] || a - b);
  return sorted.reduce((product, factor) => terms.and(product, factor), ALWAYS);
}

/**
 * The product with each factor simplified by the others. The way through a multiplexer is open if it is selected
 * and the other ways give 0. This leaves the first condition alone, which all bits of a word have in common.
 */
export function tidied(terms: Terms, product: Term): Term {
  const factors = factorsOf(terms, product);
  for (const factor of [...factors]) {
    factors.delete(factor);
    for (const part of factorsOf(terms, given(terms, factor, factors))) factors.add(part);
  }
  return productOf(terms, factors);
}

/** A term that equals `term` wherever all the `facts` hold. */
export function given(
  terms: Terms,
  term: Term,
  facts: ReadonlySet<Term>,
  levels: number = TUNING.levelsGiven,
): Term {
  if (facts.has(term) || facts.has(not(term))) return facts.has(term) ? ALWAYS : NEVER;
  const node = nodeOf(term);
  if (levels === 0 || node <= terms.inputCount) return term;
  const [p, q] = [terms.left[node], terms.right[node]];
  const [a, b] = [given(terms, p, facts, levels - 1), given(terms, q, facts, levels - 1)];
  if (a === p && b === q) return term;
  return (terms.isAnd(node) ? terms.and(a, b) : terms.xor(a, b)) ^ (term & 1);
}

/** The OR of the products, with the factors that they all have in front. */
export function sumOf(terms: Terms, products: readonly Term[]): Term {
  if (products.length <= 1) return products[0] ?? NEVER;
  const sets = products.map((product) => factorsOf(terms, product));
  const common = new Set([...sets[0]].filter((factor) => sets.every((set) => set.has(factor))));
  if (common.size === 0) return terms.anyByDepth(products);
  const rests = sets.map((set) =>
    productOf(
      terms,
      [...set].filter((factor) => !common.has(factor)),
    ),
  );
  return terms.and(productOf(terms, common), terms.anyByDepth(rests));
}
