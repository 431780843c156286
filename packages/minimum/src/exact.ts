// Whether so many patterns are enough, as one formula with a copy of the circuit for each. Independent faults take a
// copy each, which spares the solver their permutations. Other faults enter only once a model has missed them.
import type { Fault } from "@symatpg/circuit";
import { encodeAnd, encodeXor, type Solver, type SolverFactory, TRUE } from "@symatpg/sat";
import type { Compatibility } from "./compatibility.ts";
import type { Context, Vector } from "./context.ts";
import type { Literal } from "./solver/gates.ts";

/** One pattern's variables, by node. */
interface Copy {
  readonly good: Map<number, number>;
  readonly observabilities: Map<number, number>;
}

const CONFLICTS_A_CALL = 1000;
const FAULTS_A_MODEL = 4;
const WORK_A_CONFLICT = 600;
const WORK_A_VARIABLE = 60;

export interface ExactSetting {
  readonly context: Context;
  readonly pairs: Compatibility;
  readonly targets: readonly Fault[];
  readonly weights: Float64Array;
  readonly newSolver: SolverFactory;
  readonly mostVariables: number;
}

export class ExactSearch {
  readonly size: number;
  readonly independent: readonly Fault[];
  /** The faults in the formula besides the independent ones. */
  readonly added: Fault[] = [];
  readonly #setting: ExactSetting;
  readonly #solver: Solver;
  readonly #copies: Copy[];
  /** Faults that are still to enter, the next one last. */
  #waiting: Fault[];
  #variables = 0;

  constructor(setting: ExactSetting, size: number, independent: readonly Fault[], hard: readonly Fault[]) {
    this.size = size;
    this.independent = independent;
    this.#setting = setting;
    this.#solver = setting.newSolver();
    this.#copies = Array.from({ length: size }, () => ({ good: new Map(), observabilities: new Map() }));
    this.#waiting = [...new Set([...independent, ...hard])].reverse();
  }

  /** Gives a complete set of `size` patterns, or `impossible` if none detects the faults in the formula. */
  run(mayGoOn: () => boolean): Vector[] | "impossible" | "unknown" {
    const { context, targets, weights, mostVariables } = this.#setting;
    while (mayGoOn() && this.#variables < mostVariables) {
      const fault = this.#waiting.pop();
      if (fault !== undefined) {
        this.#require(fault);
        continue;
      }
      const answer = this.#solve();
      if (answer === "unsatisfiable") return "impossible";
      if (answer === "unknown") continue;
      const vectors = this.#copies.map((copy) => this.#vectorOf(copy));
      const counts = context.tally(context.detectedBy(vectors, targets));
      const missed = targets.filter((target) => counts[target] === 0);
      if (missed.length === 0) return vectors;
      this.#waiting = missed.sort((a, b) => weights[a] - weights[b]).slice(-FAULTS_A_MODEL);
    }
    return "unknown";
  }

  dispose(): void {
    this.#solver.dispose();
  }

  #solve() {
    const { context } = this.#setting;
    const before = this.#solver.conflicts;
    const answer = this.#solver.solve({ conflicts: CONFLICTS_A_CALL, isOutOfTime: context.isStopped });
    const conflicts = this.#solver.conflicts - before;
    context.otherWork += 4 * this.#variables + conflicts * (WORK_A_CONFLICT + (this.#variables >> 4));
    return answer;
  }

  #require(fault: Fault): void {
    const { tests } = this.#setting.context;
    const hosts = this.#hostsOf(fault);
    tests.clear();
    const { local, stem } = tests.regionOf(fault);
    const observability = tests.observabilityOf(stem);
    const detections = hosts.map((copy) => {
      const seen = copy.observabilities.get(stem) ?? this.#encode(observability, copy);
      copy.observabilities.set(stem, seen);
      return encodeAnd(this.#solver, [this.#encode(local, copy), seen]);
    });
    this.#solver.addClause(detections);
  }

  /** The copies that may detect the fault. Those without an independent fault are alike, so they open one by one. */
  #hostsOf(fault: Fault): Copy[] {
    const { independent } = this;
    if (independent.includes(fault)) return [this.#copies[independent.indexOf(fault)]];
    this.added.push(fault);
    return this.#copies.filter((_, k) =>
      k < independent.length
        ? !this.#setting.pairs.areIndependent(fault, independent[k])
        : k < independent.length + this.added.length,
    );
  }

  /** Adds the clauses of the gates behind a literal. Those of the good circuit are kept for later faults. */
  #encode(target: Literal, copy: Copy): number {
    const { context } = this.#setting;
    const { operands, isXor, graph } = context.tests.solver.gates;
    const own = new Map<number, number>();
    const tableOf = (node: number) => (node < graph.nodeCount ? copy.good : own);
    const encoded = (literal: Literal) =>
      (tableOf(literal >> 1).get(literal >> 1) ?? 0) * (literal & 1 ? -1 : 1);
    const encodeNode = (node: number): number => {
      if (node <= graph.inputCount) return node === graph.inputCount ? TRUE : this.#solver.newVariable();
      const [a, b] = [encoded(operands[2 * node]), encoded(operands[2 * node + 1])];
      return isXor[node] ? encodeXor(this.#solver, a, b) : encodeAnd(this.#solver, [a, b]);
    };
    for (const path = [target >> 1]; encoded(target) === 0; ) {
      const node = path[path.length - 1];
      const pins = node > graph.inputCount ? [2 * node, 2 * node + 1] : [];
      const missing = pins.find((pin) => encoded(operands[pin]) === 0);
      if (missing !== undefined) path.push(operands[missing] >> 1);
      else {
        tableOf(node).set(node, encodeNode(node));
        path.pop();
        this.#variables++;
        context.otherWork += WORK_A_VARIABLE;
      }
    }
    return encoded(target);
  }

  #vectorOf({ good }: Copy): Vector {
    const { graph, random } = this.#setting.context;
    return Uint8Array.from({ length: graph.inputCount }, (_, input) => {
      const variable = good.get(input);
      return variable === undefined ? random.below(2) : Number(this.#solver.value(variable));
    });
  }
}
