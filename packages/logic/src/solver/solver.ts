// Conflict-driven clause learning on the gates themselves, after Kuehlmann, Ganai and Paruthi, "Circuit-based Boolean
// reasoning", and with assumptions as in Eén and Sörensson, "An extensible SAT-solver".
import { BudgetError } from "@symatpg/bdd";
import { extended, nodeOf, not, type Term, type Terms } from "../terms.ts";
import { Implications } from "./implications.ts";

const ALL_JUSTIFIED = -1;
const MOST_CLAUSES = 1000;
const FIRST_RESTART = 100;
const RESTART_GROWTH = 1.3;
const WORK_BETWEEN_POLLS = 256;

/** `impossible` is proved. */
export type Possibility = "possible" | "impossible" | "unknown";

/** Steers a search towards the solutions that its user wants. It has no say in whether there is one. */
export interface Steering {
  /** For an unjustified gate, the value to try on one of its operands. */
  justifying(gate: Term): Term;
  /** Gates are justified oldest first until a question has met more conflicts than this. */
  readonly conflictsInOrder: number;
}

export interface TermSolverOptions {
  /** Once this is true, a question throws a `BudgetError`. The solver stays usable. */
  readonly mustStop?: () => boolean;
  /** Default: stay close to the last solution. */
  readonly steering?: Steering;
}

/**
 * Decides whether some vector meets a list of conditions, by justifying them back to the inputs and learning from
 * conflicts. It is made for millions of easy questions, between which the terms may grow. Nothing is encoded, the
 * implications of the beginning that two lists share are kept, and a search stops as soon as the conditions are
 * justified, where a general SAT solver would assign the whole circuit.
 */
export class TermSolver {
  readonly state: Implications;
  /** Questions and conflicts so far. It is the same on every machine. */
  work = 0;

  readonly #mustStop: (() => boolean) | undefined;
  readonly #steering: Steering;
  /** The condition on each of the first levels. */
  readonly #assumed: Term[] = [];
  /** For each level of a search, a place on the trail before which all is justified. */
  readonly #justified: number[] = [];
  /** By node: the number of the last conflict that it took part in. */
  #lastConflict: Int32Array = new Int32Array(0);
  #conflicts = 0;
  /** Whether the required terms are known to contradict each other. */
  #isContradictory = false;

  constructor(terms: Terms, { mustStop, steering }: TermSolverOptions = {}) {
    this.state = new Implications(terms);
    this.#mustStop = mustStop;
    this.#steering = steering ?? { justifying: (gate) => this.#nearLastSolution(gate), conflictsInOrder: 0 };
  }

  /** Whether the conditions can all hold. If they can, `cube` says how, and if they cannot, `failed` says why. */
  solve(conditions: readonly Term[], mostConflicts: number): Possibility {
    return this.#search(conditions, true, mostConflicts);
  }

  /** Solves with no limit on the conflicts. */
  canHold(conditions: readonly Term[]): boolean {
    return this.#search(conditions, true, Infinity) === "possible";
  }

  /** Leaves in `state` what the conditions imply. False if that alone shows that they cannot all hold. */
  assume(conditions: readonly Term[]): boolean {
    return this.#search(conditions, false, Infinity) === "possible";
  }

  /** Makes `term` a part of every question until `clear`. */
  require(term: Term): void {
    this.#isContradictory ||= !this.state.require(term);
  }

  /** Forgets what was required and learnt, and all but the first `kept` of the nodes that `state` has loaded. */
  clear(kept = 0): void {
    this.state.clear(kept);
    this.#isContradictory = false;
  }

  /** After `possible`: the inputs, or their negations, that the solution sets. The other inputs are free. */
  cube(): Term[] {
    return this.state.holdingBelow(this.state.terms.inputCount + 1);
  }

  /** After `impossible`: some of the conditions that cannot all hold, starting with the latest in the list. */
  failed(): Term[] {
    if (this.#isContradictory) return [];
    const condition = this.#assumed[this.state.level];
    const { causes, levelOf, holds } = this.state;
    const last = this.#beginAnalysis();
    const reasons = [condition];
    const open = [condition];
    for (let term = open.pop(); term !== undefined; term = open.pop()) {
      const node = nodeOf(term);
      if (levelOf[node] === 0 || last[node] === this.#conflicts) continue;
      last[node] = this.#conflicts;
      if (causes[2 * node] === 0) reasons.push(term ^ holds[not(term)]);
      else for (const cause of this.#causesOf(term)) open.push(cause);
    }
    return reasons;
  }

  #search(conditions: readonly Term[], isToJustify: boolean, mostConflicts: number): Possibility {
    if (this.#isContradictory) return "impossible";
    const { state } = this;
    const assumed = this.#assumed;
    let shared = 0;
    const most = Math.min(conditions.length, assumed.length, state.level);
    while (shared < most && assumed[shared] === conditions[shared]) shared++;
    state.backtrack(shared);
    assumed.length = shared;
    for (let k = shared; k < conditions.length; k++) {
      state.load(conditions[k]);
      assumed.push(conditions[k]);
    }
    this.#forgetBeyond(MOST_CLAUSES);
    this.#spend();

    const first = this.#conflicts;
    for (let restart = FIRST_RESTART; ; ) {
      if (!state.propagate()) {
        this.#isContradictory = state.level === 0;
        if (this.#isContradictory) return "impossible";
        this.#learn();
        this.#spend();
      } else if (state.level < conditions.length) {
        if (state.holds[not(conditions[state.level])]) return "impossible";
        state.decide(conditions[state.level]);
      } else if (!isToJustify) {
        return "possible";
      } else if (this.#conflicts - first > mostConflicts) {
        return "unknown";
      } else if (this.#conflicts - first > restart) {
        restart = RESTART_GROWTH * restart + FIRST_RESTART;
        state.backtrack(conditions.length);
        this.#forgetBeyond(MOST_CLAUSES + restart / 4);
      } else {
        const choice = this.#choose(this.#conflicts - first > this.#steering.conflictsInOrder);
        if (choice === ALL_JUSTIFIED) return "possible";
        state.decide(choice);
      }
    }
  }

  /** A value for an operand of the oldest unjustified gate or, after a conflict, of the one most lately in one. */
  #choose(hasConflicted: boolean): Term {
    const { state } = this;
    const { trail, trailLength, level } = state;
    const { left, right } = state.terms;
    const depth = level - this.#assumed.length;
    let at = depth === 0 ? state.afterFacts : this.#justified[depth - 1];
    while (at < trailLength && !state.isUnjustified(trail[at])) at++;
    this.#justified[depth] = at;
    if (at === trailLength) return ALL_JUSTIFIED;

    let gate = trail[at];
    if (hasConflicted) {
      const last = this.#lastConflict;
      for (let latest = 0; at < trailLength; at++) {
        if (!state.isUnjustified(trail[at])) continue;
        const node = nodeOf(trail[at]);
        const conflict = Math.max(last[nodeOf(left[node])], last[nodeOf(right[node])]);
        if (conflict > latest) {
          latest = conflict;
          gate = trail[at];
        }
      }
    }
    return this.#steering.justifying(gate);
  }

  /** The last solution is nearly right, so a choice keeps to it where it can. */
  #nearLastSolution(term: Term): Term {
    const gate = nodeOf(term);
    const { terms, phaseOf } = this.state;
    const a = terms.left[gate];
    const b = terms.right[gate];
    const deep = terms.depth[nodeOf(a)] > terms.depth[nodeOf(b)] ? a : b;
    const shallow = a ^ b ^ deep;
    if (terms.isXor(gate)) return phaseOf[nodeOf(deep)] === deep ? deep : not(deep);
    return not(phaseOf[nodeOf(shallow)] === shallow && phaseOf[nodeOf(deep)] !== deep ? deep : shallow);
  }

  /** Resolves the conflict up to its first unique implication point, and jumps back to where the clause asserts. */
  #learn(): void {
    const { state } = this;
    const { trail, levelOf, holds, level } = state;
    const last = this.#beginAnalysis();
    const conflict = this.#conflicts;
    const earlier: Term[] = [];
    let open = 0;
    let at = state.trailLength;
    for (let causes = state.conflict; ; causes = this.#causesOf(trail[at])) {
      for (const cause of causes) {
        const node = nodeOf(cause);
        if (last[node] === conflict || levelOf[node] === 0) continue;
        last[node] = conflict;
        if (levelOf[node] === level) open++;
        else earlier.push(cause ^ holds[cause]);
      }
      do at--;
      while (last[nodeOf(trail[at])] !== conflict);
      if (--open === 0) break;
    }

    const isCovered = (cause: Term): boolean =>
      last[nodeOf(cause)] === conflict || levelOf[nodeOf(cause)] === 0;
    const isNeeded = (term: Term): boolean =>
      state.causes[term & ~1] === 0 || !this.#causesOf(term).every(isCovered);
    const rest = earlier.filter(isNeeded).sort((a, b) => levelOf[nodeOf(b)] - levelOf[nodeOf(a)]);
    const clause = [not(trail[at]), ...rest];
    state.backtrack(rest.length === 0 ? 0 : levelOf[nodeOf(rest[0])]);
    state.learn(clause);
  }

  /** Numbers a new conflict, and gives the table in which to mark its nodes. */
  #beginAnalysis(): Int32Array {
    const { length } = this.state.levelOf;
    if (this.#lastConflict.length < length) this.#lastConflict = extended(this.#lastConflict, length);
    this.#conflicts++;
    return this.#lastConflict;
  }

  #causesOf(term: Term): readonly Term[] {
    const { causes, clauses } = this.state;
    const first = causes[term & ~1];
    return first < 0 ? clauses[~first] : [first, causes[term | 1]];
  }

  /** Keeps the shorter half of the clauses, once there are more than `most`. */
  #forgetBeyond(most: number): void {
    const { clauses } = this.state;
    if (clauses.length <= most) return;
    const shortestFirst = clauses.toReversed().sort((a, b) => a.length - b.length);
    this.state.replaceClauses(shortestFirst.slice(0, most / 2));
  }

  #spend(): void {
    if (++this.work % WORK_BETWEEN_POLLS === 0 && this.#mustStop?.()) throw new BudgetError("time");
  }
}
