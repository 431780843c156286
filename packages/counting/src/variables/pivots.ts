// A change of variables for counting, in which the output of a multiplexer becomes a variable.
//
// Say that a node n passes on one of the fair inputs x, y, ..., under conditions that do not read them. Exchanging x with
// the input that is selected only renumbers the vectors, and after it n is simply x. The logic behind n then no longer
// depends on the selects, so its BDDs need not hold a copy of it for each of their values. Likewise if n = x XOR g.

import { FALSE } from "@symatpg/bdd";
import type { Random } from "@symatpg/circuit";
import { ALWAYS, coneOf, NEVER, nodeOf, not, Substitution, type Term, type Terms } from "@symatpg/logic";
import { type Effort, Influence, TermBdds, withLeading } from "@symatpg/symbolic";

const E = (k: string, d: number) => Number(process.env[k] ?? d);
const WORDS = 8;
const ROUNDS = E("ROUNDS", 4);
const LEAST_HEIGHT = E("HEIGHT", 8);
const LEAST_SHARE = E("SHARE", 0.005);
const LEAST_SHARE_OF_SUM = E("SUMSHARE", 0.5);
const LEAST_COVER = E("COVER", 0.3);
const LEAST_GAIN = E("GAIN", 4);
const PROOF_STEPS = 30_000;

/** A node that simulation proposes, and the inputs that it seems to pass on: negated where it inverts them. */
interface Proposal {
  readonly node: Term;
  readonly data: readonly Term[];
  /** Its influence on the vectors under which it passes one on. */
  readonly gain: number;
}

export interface PivotTools {
  readonly random: Random;
  readonly effort: Effort;
  readonly isFair: (input: number) => boolean;
}

/** The functions `nets` in new variables. Those at `outputs` are what the circuit computes. */
export function pivoted(terms: Terms, nets: Int32Array, outputs: Int32Array, tools: PivotTools): Int32Array {
  const kernel = tools.effort.newKernel();
  let functions = nets;
  const standIns = new Set<Term>();
  for (let round = 0; round < ROUNDS && !tools.effort.isOutOfTime(); round++) {
    const cone = coneOf(
      terms,
      Array.from(outputs, (net) => functions[net]),
    );
    const influence = new Influence(terms, cone, tools.random, WORDS);
    const { proposals, order } = propose(terms, influence, standIns, tools);
    tools.effort.addNodes(influence.steps);
    const bdds = new TermBdds(terms, kernel, () => true);
    bdds.restart(withLeading(order, [...Array(terms.inputCount).keys()]));
    const isNever = (term: Term): boolean => {
      bdds.aimAt([term]);
      kernel.limits.steps = kernel.steps + PROOF_STEPS;
      return bdds.build(term) === FALSE;
    };
    const change = new Substitution(terms);
    const made = proposals.filter((proposal) => {
      const settled = proposal.data.some((datum) => change.isSettled(nodeOf(datum)));
      const s0 = kernel.steps;
      const ok = pivot(terms, proposal, change, isNever);
      if (process.env.V === "2")
        console.log(
          " ",
          ok ? "ok" : settled ? "settled" : "unproved",
          kernel.steps - s0,
          proposal.gain.toFixed(0),
          (globalThis as any).NAMES[functions.findIndex((f) => f >> 1 === proposal.node >> 1)],
          proposal.data
            .slice(0, 5)
            .map((d) => (globalThis as any).NAMES[(d >> 1) - 1].replace(/_?REG_|_SCAN_IN/g, ""))
            .join(" "),
        );
      return ok;
    });
    if (process.env.V)
      console.log("round", round, proposals.length, made.length, made.map((p) => p.data.length).join(""));
    if (made.length === 0) break;
    for (const { data } of made) standIns.add(data[0]);
    functions = functions.map((term) => change.of(term));
  }
  return functions;
}

/** Proposals that share no input, in topological order, and the inputs from the strongest down. */
function propose(
  terms: Terms,
  influence: Influence,
  standIns: ReadonlySet<Term>,
  { isFair, effort }: PivotTools,
): { proposals: Proposal[]; order: number[] } {
  const { cone, words, values, changes } = influence;
  const { size, nodes, input, deep, shallow } = cone;
  const height = new Int32Array(size);
  for (let k = size - 1; k >= 0; k--) {
    if (input[k] < 0)
      for (const operand of [deep[k], shallow[k]]) height[operand] = Math.max(height[operand], height[k] + 1);
  }
  const strength = new Float64Array(size);
  for (let k = 0; k < size && !effort.isOutOfTime(); k++) {
    if (input[k] < 0 && influence.fanoutOf(k) > 1 && height[k] >= LEAST_HEIGHT)
      strength[k] = influence.strengthOf(k);
  }

  /** For each node, the inputs that have much of their influence through it, and when it passes them on. */
  const passed = new Map<number, { datum: Term; isPlain: boolean; share: number; when: Int32Array }[]>();
  const sums: Proposal[] = [];
  const inputs = [...nodes.keys()].filter((k) => input[k] >= 0);
  for (const x of inputs) {
    if (effort.isOutOfTime()) break;
    const changed = influence.invert(x);
    const often = changed.map((k) => influence.shareOf(changes, k));
    strength[x] = often.reduce((sum, share) => sum + share);
    for (let at = 1; at < changed.length && isFair(input[x]); at++) {
      const k = changed[at];
      const share = (often[at] * strength[k]) / strength[x];
      if (strength[k] === 0 || share < (standIns.has(2 * nodes[x]) ? LEAST_SHARE_OF_SUM : LEAST_SHARE))
        continue;
      const when = changes.slice(k * words, (k + 1) * words);
      const agrees = (sign: number): boolean =>
        when.every((mask, w) => ((values[k * words + w] ^ values[x * words + w] ^ sign) & mask) === 0);
      const isPlain = agrees(0) || agrees(-1);
      if (often[at] < 1) {
        if (!passed.has(k)) passed.set(k, []);
        passed.get(k)?.push({ datum: 2 * nodes[x], isPlain, share, when });
      } else if (!isPlain && share >= LEAST_SHARE_OF_SUM) {
        sums.push({ node: 2 * nodes[k], data: [2 * nodes[x]], gain: strength[k] });
      }
    }
  }

  const selections = [...passed].flatMap(([k, candidates]): Proposal[] => {
    const covered = new Int32Array(words);
    const data: Term[] = [];
    let plain = 0;
    for (const { datum, isPlain, when } of candidates.sort((a, b) => b.share - a.share)) {
      if (when.some((mask, w) => mask & covered[w])) continue;
      for (let w = 0; w < words; w++) covered[w] |= when[w];
      data.push(datum);
      plain += Number(isPlain);
    }
    const cover = influence.shareOf(covered, 0);
    return plain > 1 && cover >= LEAST_COVER ? [{ node: 2 * nodes[k], data, gain: cover * strength[k] }] : [];
  });
  const taken = new Set<number>();
  const proposals = [...sums, ...selections]
    .filter(({ gain }) => gain >= LEAST_GAIN)
    .sort((a, b) => b.gain - a.gain)
    .filter(({ node, data }) => {
      const own = [node, ...data].map(nodeOf);
      if (own.some((k) => taken.has(k))) return false;
      for (const k of own) taken.add(k);
      return true;
    });
  return {
    proposals: proposals
      .map((proposal) => ({
        proposal,
        width: coneOf(terms, [proposal.node]).input.filter((x) => x >= 0).length,
      }))
      .sort((a, b) => a.width - b.width)
      .map(({ proposal }) => proposal),
    order: inputs.sort((a, b) => strength[b] - strength[a]).map((k) => input[k]),
  };
}

/** Adds a proposal to the change of variables, if it can be proved, and if no earlier one reads its inputs. */
function pivot(
  terms: Terms,
  { node, data }: Proposal,
  change: Substitution,
  isNever: (term: Term) => boolean,
): boolean {
  if (data.some((datum) => change.isSettled(nodeOf(datum)))) return false;
  const [rest, ...others] = cofactorsOf(terms, node, data);
  const choose = (select: Term, high: Term, low: Term): Term =>
    terms.xor(terms.and(select, high), terms.and(not(select), low));
  /** A simpler term that is the same wherever `care` holds, if there is one. */
  const simplest = (term: Term, care: Term): Term =>
    isNever(terms.and(care, term)) ? NEVER : isNever(terms.and(care, not(term))) ? ALWAYS : term;
  const selects = others.map((other) => simplest(terms.xor(rest, other), ALWAYS));
  let any = NEVER;
  let clash = NEVER;
  let chosen = NEVER;
  for (const [k, select] of selects.entries()) {
    clash = terms.or(clash, terms.and(any, select));
    any = terms.or(any, select);
    chosen = terms.or(chosen, terms.and(select, data[k]));
  }
  if (!isNever(terms.or(clash, terms.xor(node, terms.xor(chosen, rest))))) return false;

  const [x] = data;
  const conditions = selects.map((select) => change.of(select));
  const passed = selects.map((select) => terms.xor(x, change.of(simplest(rest, select))));
  let displaced = passed[0] === x ? x : choose(conditions[0], passed[0], x);
  for (let k = 1; k < data.length; k++) {
    change.replace(data[k], choose(conditions[k], passed[k], data[k]));
    displaced = choose(conditions[k], data[k], displaced);
  }
  change.replace(x, displaced);
  change.replace(node, choose(change.of(simplest(any, ALWAYS)), x, change.of(simplest(rest, not(any)))));
  return true;
}

/** The term with all of `data` at 0, and then with each alone at 1. */
function cofactorsOf(terms: Terms, term: Term, data: readonly Term[]): Term[] {
  const dependent = new Set(data.map(nodeOf));
  const gates = coneOf(terms, [term]).nodes.filter((node) => {
    const isReader = dependent.has(nodeOf(terms.left[node])) || dependent.has(nodeOf(terms.right[node]));
    if (isReader) dependent.add(node);
    return isReader;
  });
  return [NEVER, ...data].map((one) => {
    const images = new Map(data.map((datum) => [nodeOf(datum), datum === one ? ALWAYS : NEVER]));
    const image = (operand: Term): Term => (images.get(nodeOf(operand)) ?? operand & ~1) ^ (operand & 1);
    for (const gate of gates) {
      const [a, b] = [image(terms.left[gate]), image(terms.right[gate])];
      images.set(gate, terms.isAnd(gate) ? terms.and(a, b) : terms.xor(a, b));
    }
    return image(term);
  });
}
