// Kim, "Divided Generation Algorithm of Universal Test Set for Digital CMOS VLSI". Pairs are generated at the output
// stages and driven back, and each step looks at one equation alone. The paper's lists of cubes are BDDs here.
// It justifies a stage's value when it reaches that stage. Doing so at once gives the same pairs, and keeps the
// inner variables, which would multiply the size of every set, out of the BDDs.
import { type Bdd, BddManager } from "@symatpg/bdd";
import { checkTime } from "@symatpg/jobs";
import { type Allowance, limitManager } from "../work.ts";
import { bddLogic } from "./bdd-logic.ts";
import type { Pair } from "./chain.ts";
import {
  type Equation,
  type Equations,
  inSignalOrder,
  type Literal,
  type Occurrence,
  type Variable,
  ZERO,
} from "./equations.ts";
import type { DividedCheck } from "./records.ts";
import { decidingLeaves, evaluateTree, type Logic, leavesOf } from "./tree.ts";

type Meeting = DividedCheck["meetings"][number];
export class DividedPairs {
  readonly #equations: Equations;
  readonly #stages: readonly Equation[];
  readonly #allowance: Allowance;
  /** For one equation at a time. Variable `7` is the value under T1, and `7'` that under T2. */
  readonly #local: BddManager;
  /** For sets of vectors. Its variables are the inputs. */
  readonly #manager: BddManager;
  /** Each variable as a function of the inputs. */
  readonly #functions = new Map<Variable, Bdd>();

  constructor(equations: Equations, manager: BddManager, allowance: Allowance) {
    this.#equations = equations;
    this.#stages = inSignalOrder(equations);
    this.#allowance = allowance;
    this.#manager = manager;
    const read = new Set(this.#stages.flatMap(({ tree }) => leavesOf(tree).map((leaf) => leaf.variable)));
    read.delete(ZERO);
    this.#local = new BddManager(
      [...read].flatMap((variable) => [`${variable}`, `${variable}'`]),
      { reorder: true },
    );
    limitManager(this.#local, allowance);

    for (let input = 0; input < equations.inputCount; input++)
      this.#functions.set(input, manager.variable(input));
    const functionOf = ({ variable, isNegated }: Literal): Bdd =>
      this.#functionOf(variable).xor(isNegated ? manager.one : manager.zero);
    for (const { variable, tree } of this.#stages) {
      this.#functions.set(
        variable,
        manager.scope(() => evaluateTree(tree, bddLogic(manager), functionOf)),
      );
    }
  }

  /** The pairs that differ in `input`, for each of its occurrences, as conditions on the other inputs. */
  driveBack(input: Variable): Map<Occurrence, Bdd> {
    const manager = this.#manager;
    const changing = new Set([input]);
    for (const { variable, tree } of this.#stages) {
      if (leavesOf(tree).some((leaf) => changing.has(leaf.variable))) changing.add(variable);
    }
    // The pairs so far, by where their one conflict is: in a stage's variable, or in an occurrence of the input.
    const pairs = new Map<Variable | Occurrence, Bdd>();
    const add = (key: Variable | Occurrence, more: Bdd): void => {
      const before = pairs.get(key);
      pairs.set(key, more.or(before ?? manager.zero).keep());
      before?.dispose();
    };
    for (const { variable } of this.#equations.outputs) {
      if (variable !== input && changing.has(variable)) add(variable, manager.one);
    }
    for (const stage of this.#stages.toReversed()) {
      checkTime(this.#allowance);
      const through = pairs.get(stage.variable);
      if (through === undefined) continue;
      for (const [literal, steady] of this.#generate(stage, changing, input)) {
        const key = literal.variable === input ? (literal.occurrence as Occurrence) : literal.variable;
        manager.scope(() => add(key, through.and(this.#justify(steady, input))));
        steady.dispose();
      }
      through.dispose();
    }
    return new Map([...pairs].flatMap(([key, set]) => (typeof key === "object" ? [[key, set]] : [])));
  }

  /** R3P4T_GEN and DRV_DRV: each literal that may change, and when a conflict in it alone passes the stage. */
  #generate({ tree }: Equation, changing: ReadonlySet<Variable>, input: Variable): Map<Literal, Bdd> {
    const local = this.#local;
    const read = new Set(leavesOf(tree).map((leaf) => leaf.variable));
    const others = [...read].filter((variable) => variable !== input && changing.has(variable));
    return local.scope(() => {
      const conditions = new Map<Literal, Bdd>();
      for (const [literal, decides] of decidingLeaves(tree, bddLogic(local), (leaf) => this.#literal(leaf))) {
        if (!changing.has(literal.variable)) continue;
        // Whatever else changes is the paper's X: the literal must decide the stage under any mix of old and new values.
        let steady = decides.forall(read.has(input) ? [`${input}`] : []);
        for (const other of others)
          steady = steady.and(steady.compose(`${other}`, local.variable(`${other}'`)));
        conditions.set(literal, steady);
      }
      return conditions;
    });
  }

  /** DRV_VAR and DRV_PAT: every value that a condition asks of a variable is put in terms of the inputs. */
  #justify(condition: Bdd, input: Variable): Bdd {
    const diagram = condition.snapshot();
    const sets = [this.#manager.zero, this.#manager.one];
    for (const edge of diagram.subfunctions()) {
      const name = this.#local.variables[diagram.variable(edge)];
      const value = this.#functionOf(Number.parseInt(name, 10)).cofactor(input, name.endsWith("'"));
      sets[edge] = value.ite(sets[diagram.high(edge)], sets[diagram.low(edge)]);
    }
    return sets[diagram.root];
  }

  #functionOf(variable: Variable): Bdd {
    return variable === ZERO ? this.#manager.zero : (this.#functions.get(variable) as Bdd);
  }

  #literal({ variable, isNegated }: Literal): Bdd {
    const plain = variable === ZERO ? this.#local.zero : this.#local.variable(`${variable}`);
    return isNegated ? plain.not() : plain;
  }

  /** Why a pair of the flat method is not found: the stages at which its change stops, beside another change. */
  explain(occurrence: Occurrence, pair: Pair): Meeting[] {
    const values = [...pair[0]].map((bit, input) => Number(bit) + 2 * Number(pair[1][input]));
    const valueAt = ({ variable, isNegated }: Literal): number =>
      (values[variable] ?? 0) ^ (isNegated ? BOTH : 0);
    const changes = (leaf: Literal): boolean => valueAt(leaf) % BOTH !== 0;
    const reached = new Set<Variable>();
    const meetings: Meeting[] = [];
    for (const { variable, tree } of this.#stages) {
      values[variable] = evaluateTree(tree, FRAMES, valueAt);
      const carriers = [
        ...decidingLeaves(tree, TERNARY, (leaf) => (changes(leaf) ? 0.5 : valueAt(leaf) / BOTH)),
      ].filter(([leaf]) => leaf.occurrence === occurrence || reached.has(leaf.variable));
      if (carriers.some(([, decides]) => decides === 1)) reached.add(variable);
      else if (carriers.some(([, decides]) => decides > 0)) {
        const { names } = this.#equations;
        meetings.push({
          equation: names[variable],
          changing: leavesOf(tree)
            .filter(changes)
            .map((leaf) => names[leaf.variable]),
        });
      }
    }
    return meetings;
  }
}

/** A value under both vectors: bit 0 for T1 and bit 1 for T2. */
const BOTH = 3;
const FRAMES: Logic<number> = {
  always: BOTH,
  not: (a) => a ^ BOTH,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
};
/** One half is a value that changes. */
const TERNARY: Logic<number> = { always: 1, not: (a) => 1 - a, and: Math.min, or: Math.max };
