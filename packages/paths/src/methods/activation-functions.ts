// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": the path-activation function.
import { Bdd, BddManager, BudgetError, Diagram, type Edge, FALSE, TRUE } from "@symatpg/bdd";
import { type Net, Random } from "@symatpg/circuit";
import { ALWAYS, coneOf, nodeOf, type Term, type TermCone } from "@symatpg/logic";
import { candidateOrders, withLeading } from "@symatpg/symbolic";
import type { Conditions } from "./conditions.ts";
import { classify, randomCharacters, randomFor, textOf, ZERO } from "./finding.ts";
import type { Activation } from "./records.ts";
import type { Path, Step } from "./steps.ts";

export interface FunctionBudget {
  readonly bytes: number;
  /** Kernel steps for finding an order, and again for each path. */
  readonly steps: number;
  readonly isOutOfTime: () => boolean;
}

/** From `moveTo`: the path's function is not 0. */
export const ALIVE = -1;

const BYTES_A_STEP = 8;
const FIRST_ORDER_STEPS = 1 << 21;
/** Fewer nodes than this are not worth a last pass of sifting. */
const FEWEST_TO_SIFT = 2000;
const DASH = "-".charCodeAt(0);

/**
 * The path-activation functions of the paths in one cone, as BDDs. It stands at one path at a time, and keeps the
 * product for each ending of that path, so the next path of procedure A costs only the gates in which it differs.
 * Every call throws a `BudgetError` rather than pass the budget.
 */
export class ActivationFunctions {
  readonly #conditions: Conditions;
  readonly #budget: FunctionBudget;
  readonly #store: BddManager["store"];
  /** The manager has only the cone's inputs: this is the input of each variable. */
  readonly #inputs: readonly Net[];
  /** By node of the terms: the slot of its BDD among the roots. */
  readonly #slots = new Map<number, number>();
  /** From the output back: each step of the present path, and the slot of the product up to it. */
  readonly #products: { step: Step; slot: number }[] = [];
  #stepLimit: number;

  private constructor(conditions: Conditions, inputs: readonly Net[], budget: FunctionBudget, steps: number) {
    this.#conditions = conditions;
    this.#budget = budget;
    this.#inputs = inputs;
    this.#store = new BddManager(inputs.length, { reorder: true, memory: budget.bytes / 2 ** 20 }).store;
    this.#stepLimit = steps;
    const { kernel } = this.#store;
    kernel.limits.isOutOfTime = () => kernel.steps > this.#stepLimit || budget.isOutOfTime();
  }

  /** Work that would have filled the memory with nodes several times over is taken to be hopeless. */
  static budgetOf(bytes: number, isOutOfTime: () => boolean): FunctionBudget {
    return { bytes, steps: bytes / BYTES_A_STEP, isOutOfTime };
  }

  /**
   * For paths made of `steps`. Starting orders are tried under a growing budget, and sifted for the side inputs and
   * the `samples`. After that the order stays, so a path's vectors do not depend on the paths taken before it.
   */
  static over(
    conditions: Conditions,
    steps: Iterable<Step>,
    samples: readonly Path[],
    budget: FunctionBudget,
  ) {
    const cone = coneOf(conditions.terms, [
      ...new Set(Array.from(steps, (step) => conditions.sidesOf(step))),
    ]);
    const orders = candidateOrders(cone, new Random(1));
    for (let allowed = Math.min(FIRST_ORDER_STEPS, budget.steps); ; allowed *= 2) {
      const functions = new ActivationFunctions(conditions, orders.next().value, budget, allowed);
      try {
        functions.#build(cone, samples);
        return functions;
      } catch (error) {
        if (!(error instanceof BudgetError) || 2 * allowed > budget.steps || budget.isOutOfTime())
          throw error;
      }
    }
  }

  /** Forms the function of `path`. Returns `ALIVE`, or the place on the path from which on the product is 0. */
  moveTo(path: Path): number {
    this.#stepLimit = this.#store.kernel.steps + this.#budget.steps;
    return this.#multiply(path, false);
  }

  /** Algorithm PA, for the path that it has just moved to: the class, the count, and at most `limit` cubes. */
  describe(path: Path, limit: number, seed: number): Activation {
    const { kernel } = this.#store;
    const random = randomFor(path, seed);
    const variable = this.#inputs.indexOf(path[0]);
    const cofactor = (value: number): Edge =>
      variable < 0
        ? this.#product
        : kernel.cofactor(this.#product, this.#store.literal(variable) ^ value ^ 1);
    const onBothSides = (): Edge => {
      const [atZero, atOne] = [cofactor(0), cofactor(1)];
      return Math.min(atZero, atOne) < 0 ? -1 : kernel.and(atZero, atOne);
    };
    const verdict = classify(path[0], (property) => {
      const attempt =
        property === "sensitizable" ? onBothSides : () => cofactor(Number(property === "rising"));
      return this.#vectorOf(this.#store.run(attempt, false), random);
    });
    const { inputCount } = this.#conditions.terms;
    const activating = this.#store.run(() => kernel.count(this.#product, TRUE, inputCount), false);
    return { ...verdict, activating, ...this.#cubes(limit) };
  }

  /** The present path's function, in a new manager over all the circuit's `inputs`. */
  toBdd(inputs: readonly string[]): Bdd {
    const order = this.#store.variables.order.map((variable) => this.#inputs[variable]);
    const diagram = Diagram.of(this.#store.kernel, [this.#product], order);
    const manager = new BddManager(inputs, { reorder: true, order: withLeading(order, [...inputs.keys()]) });
    const { store } = manager;
    return Bdd.of(manager, store.build(diagram, (input) => store.literal(input), false)[0]);
  }

  get #product(): Edge {
    const last = this.#products.at(-1);
    return last === undefined ? TRUE : this.#store.roots.get(last.slot);
  }

  #build(cone: TermCone, samples: readonly Path[]): void {
    const store = this.#store;
    const { kernel, roots } = store;
    const { terms } = this.#conditions;
    for (const [variable, input] of this.#inputs.entries()) {
      this.#slots.set(nodeOf(terms.input(input)), roots.add(store.run(() => store.literal(variable))));
    }
    for (const node of cone.nodes) {
      if (node <= terms.inputCount) continue;
      const combine = terms.isAnd(node) ? "and" : "xor";
      const attempt = (): Edge =>
        kernel[combine](this.#edgeOf(terms.left[node]), this.#edgeOf(terms.right[node]));
      this.#slots.set(node, roots.add(store.run(attempt)));
    }
    const sampled = samples.map((path) => {
      this.#multiply(path, true);
      return roots.add(this.#product);
    });
    store.collect();
    if (samples.length > 1 && kernel.nodeCount > FEWEST_TO_SIFT) store.sift();
    for (const slot of sampled) roots.free(slot);
  }

  #multiply(path: Path, maySift: boolean): number {
    const { kernel, roots } = this.#store;
    const products = this.#products;
    let shared = 0;
    while (shared < products.length && products[shared].step === path[path.length - 1 - shared]) shared++;
    for (const { slot } of products.splice(shared)) roots.free(slot);
    while (products.length < path.length && this.#product !== FALSE) {
      const step = path[path.length - 1 - products.length];
      const sides = this.#conditions.sidesOf(step);
      const product = this.#store.run(() => kernel.and(this.#product, this.#edgeOf(sides)), maySift);
      products.push({ step, slot: roots.add(product) });
    }
    return this.#product === FALSE ? path.length - products.length : ALIVE;
  }

  #edgeOf(term: Term): Edge {
    return term <= ALWAYS ? term : this.#store.roots.get(this.#slots.get(nodeOf(term)) ?? 0) ^ (term & 1);
  }

  #inputAt(edge: Edge): Net {
    return this.#inputs[this.#store.variables.order[this.#store.kernel.level(edge)]];
  }

  /** A random vector, changed only where it would leave the function. */
  #vectorOf(f: Edge, random: Random): string | undefined {
    if (f === FALSE) return undefined;
    const { kernel } = this.#store;
    const vector = randomCharacters(this.#conditions.terms.inputCount, random);
    for (let edge = f; edge !== TRUE; ) {
      const input = this.#inputAt(edge);
      const isHigh = kernel.low(edge) === FALSE || (kernel.high(edge) !== FALSE && vector[input] !== ZERO);
      vector[input] = ZERO + Number(isHigh);
      edge = isHigh ? kernel.high(edge) : kernel.low(edge);
    }
    return textOf(vector);
  }

  /** The first cubes, read from the kernel: a snapshot would copy the whole diagram for a few of them. */
  #cubes(limit: number): Pick<Activation, "cubes" | "truncated"> {
    const { kernel } = this.#store;
    const cubes: string[] = [];
    const open = [
      { edge: this.#product, cube: new Uint8Array(this.#conditions.terms.inputCount).fill(DASH) },
    ];
    if (this.#product === FALSE) return { cubes, truncated: false };
    for (let next = open.pop(); next !== undefined; next = open.pop()) {
      if (cubes.length === limit) return { cubes, truncated: true };
      const { cube } = next;
      for (let { edge } = next; edge !== TRUE; ) {
        const [input, low, high] = [this.#inputAt(edge), kernel.low(edge), kernel.high(edge)];
        if (low !== FALSE && high !== FALSE) open.push({ edge: high, cube: cube.with(input, ZERO + 1) });
        cube[input] = ZERO + Number(low === FALSE);
        edge = low === FALSE ? high : low;
      }
      cubes.push(textOf(cube));
    }
    return { cubes, truncated: false };
  }
}
