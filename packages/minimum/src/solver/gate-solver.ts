// A conflict-driven solver that works on gates. The search for small sets asks thousands of easy questions a second,
// each about other faults, and wants a model close to a given vector. Writing clauses for a general solver would take
// longer than answering, and its models would set every input.
import type { TwoInputGraph } from "@symatpg/circuit";
import { type Distances, Gates, type Literal } from "./gates.ts";
import { BY_CLAUSE, Trail } from "./trail.ts";

/** `impossible` is proved. */
export type Outcome = "possible" | "impossible" | "unknown";

const NO_DECISION = -1;
/** Justification alone stays closest to the vector. Past so many conflicts, they say more about where to search. */
const CONFLICTS_BY_STRUCTURE = 6;
const CONFLICTS_A_RESTART = 50;
const RECENT_CLAUSES = 24;

/** Holds a conjunction of literals that is known to be satisfiable, and adds to it. */
export class GateSolver {
  readonly gates: Gates;
  readonly trail: Trail;
  /** The literals of the inputs that the last model set. Any vector that has them satisfies the conjunction. */
  cube: Literal[] = [];
  readonly #constants: number;
  /** For each level, where the trail ended and how much of it was justified when the next one began. */
  readonly #ends: Int32Array;
  readonly #justifiedAt: Int32Array;
  #justified = 0;
  readonly #marks: Float64Array;
  #mark = 0;

  constructor(graph: TwoInputGraph) {
    this.gates = new Gates(graph);
    this.trail = new Trail(this.gates);
    this.#ends = new Int32Array(this.gates.capacity);
    this.#justifiedAt = new Int32Array(this.gates.capacity);
    this.#marks = new Float64Array(this.gates.capacity);
    this.assert(this.gates.one);
    this.#constants = this.trail.length;
  }

  /** Empties the conjunction. Models will be close to the vector that `near` was measured from. */
  reset(near?: Distances): void {
    this.trail.cut(this.#constants);
    this.trail.forgetClauses();
    this.trail.work += this.gates.count - this.gates.graph.nodeCount;
    this.gates.truncate();
    if (near !== undefined) this.gates.distances.set(near);
  }

  /** Like `xor`, this gives a literal that is right wherever the conjunction holds. */
  and(a: Literal, b: Literal): Literal {
    const { holds } = this.trail;
    if (holds[a ^ 1] || holds[b ^ 1] || a === (b ^ 1)) return this.gates.one ^ 1;
    if (holds[a] || a === b) return b;
    return holds[b] ? a : this.gates.add(0, a, b);
  }

  xor(a: Literal, b: Literal): Literal {
    const { trail } = this;
    if (a >> 1 === b >> 1) return this.gates.one ^ 1 ^ a ^ b;
    if (!trail.isOpen(a)) return b ^ trail.holds[a];
    return trail.isOpen(b) ? this.gates.add(1, a, b) : a ^ trail.holds[b];
  }

  /** Adds a literal that is known to be possible. */
  assert(literal: Literal): void {
    this.trail.assume(literal);
    if (!this.trail.propagate()) throw new Error("A condition that has a model was refuted.");
  }

  /** Whether implication alone rules the literal out. */
  refutes(literal: Literal): boolean {
    if (!this.trail.isOpen(literal)) return this.trail.holds[literal] === 0;
    this.#decide(literal);
    const isConsistent = this.trail.propagate();
    this.#backtrack(0);
    return !isConsistent;
  }

  /** Adds `goal` if a model is found within so many conflicts, and leaves that in `cube`. */
  add(goal: Literal, mostConflicts: number): Outcome {
    const outcome = this.#search(goal, mostConflicts);
    if (outcome === "possible") this.cube = this.literalsBelow(this.gates.graph.inputCount);
    this.#backtrack(0);
    if (outcome === "possible") this.assert(goal);
    return outcome;
  }

  /** The literals that hold among the first so many nodes. */
  literalsBelow(nodes: number): Literal[] {
    const { literals, length } = this.trail;
    const found: Literal[] = [];
    for (let k = this.#constants; k < length; k++) if (literals[k] < 2 * nodes) found.push(literals[k]);
    return found;
  }

  #search(goal: Literal, mostConflicts: number): Outcome {
    const { trail } = this;
    this.#justified = this.#constants;
    for (let conflicts = 0; ; ) {
      while (!trail.propagate()) {
        if (trail.level <= 1 && (trail.level === 0 || trail.levels[goal >> 1] === 1)) return "impossible";
        if (++conflicts > mostConflicts) return "unknown";
        this.#learn();
      }
      if (trail.holds[goal ^ 1]) return "impossible";
      if (conflicts % CONFLICTS_A_RESTART === CONFLICTS_A_RESTART - 1) {
        conflicts++;
        this.#backtrack(0);
      }
      let decision = trail.holds[goal] ? NO_DECISION : goal;
      if (decision === NO_DECISION && conflicts > CONFLICTS_BY_STRUCTURE) decision = this.#fromRecentClause();
      if (decision === NO_DECISION) decision = this.#toJustify();
      if (decision === NO_DECISION) return "possible";
      this.#decide(decision);
    }
  }

  #decide(literal: Literal): void {
    const { trail } = this;
    this.#ends[trail.level] = trail.length;
    this.#justifiedAt[trail.level++] = this.#justified;
    trail.assume(literal);
  }

  #backtrack(level: number): void {
    if (level >= this.trail.level) return;
    this.trail.cut(this.#ends[level]);
    this.trail.level = level;
    this.#justified = this.#justifiedAt[level];
  }

  /** A value for an operand of the oldest gate whose operands do not yet give it its value. */
  #toJustify(): Literal {
    const { trail } = this;
    const { operands, isXor, distances, one } = this.gates;
    for (; this.#justified < trail.length; this.#justified++) {
      const literal = trail.literals[this.#justified];
      const a = operands[literal & ~1];
      const b = operands[literal | 1];
      if (literal <= one || !trail.isOpen(a) || !trail.isOpen(b)) continue;
      if (!isXor[literal >> 1]) return distances[a ^ 1] <= distances[b ^ 1] ? a ^ 1 : b ^ 1;
      const partner = b ^ (~literal & 1);
      return distances[a] + distances[partner] <= distances[a ^ 1] + distances[partner ^ 1] ? a : a ^ 1;
    }
    return NO_DECISION;
  }

  /** An open variable of the newest clause that is not satisfied, at its value in the vector. */
  #fromRecentClause(): Literal {
    const { clauses, holds } = this.trail;
    for (let k = clauses.length - 1; k >= Math.max(0, clauses.length - RECENT_CLAUSES); k--) {
      let best = NO_DECISION;
      for (const literal of clauses[k]) {
        if (holds[literal]) {
          best = NO_DECISION;
          break;
        }
        if (holds[literal ^ 1]) continue;
        if (best === NO_DECISION || this.#marks[literal >> 1] > this.#marks[best >> 1]) best = literal;
      }
      if (best !== NO_DECISION) return this.gates.distances[best] === 0 ? best : best ^ 1;
    }
    return NO_DECISION;
  }

  /** Learns the clause at the first unique implication point, and jumps back to where it implies a literal. */
  #learn(): void {
    const { trail } = this;
    const { levels, reasons, literals } = trail;
    const marks = this.#marks;
    const mark = ++this.#mark;
    const clause = [0];
    let unresolved = 0;
    const blame = (literal: Literal): void => {
      const node = literal >> 1;
      if (marks[node] === mark || levels[node] === 0) return;
      marks[node] = mark;
      if (levels[node] === trail.level) unresolved++;
      else clause.push(literal ^ 1);
    };
    trail.conflict?.forEach(blame);
    for (let place = trail.length - 1; ; place--) {
      const literal = literals[place];
      if (marks[literal >> 1] !== mark) continue;
      clause[0] = literal ^ 1;
      if (--unresolved === 0) break;
      if (reasons[literal | 1] === BY_CLAUSE) {
        for (const member of trail.clauses[reasons[literal & ~1]]) blame(member ^ 1);
      } else {
        blame(reasons[literal & ~1]);
        blame(reasons[literal | 1]);
      }
    }
    for (let k = 2; k < clause.length; k++) {
      if (levels[clause[k] >> 1] > levels[clause[1] >> 1]) [clause[1], clause[k]] = [clause[k], clause[1]];
    }
    this.#backtrack(clause.length === 1 ? 0 : levels[clause[1] >> 1]);
    if (clause.length === 1) trail.assume(clause[0]);
    else trail.learn(clause);
  }
}
