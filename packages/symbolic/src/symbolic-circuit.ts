import { Bdd, BddManager, BudgetError, Diagram } from "@symatpg/bdd";
import { type Circuit, InputError, type Line, lineOf, Random, stuckValueOf } from "@symatpg/circuit";
import { ALWAYS, CircuitTerms, not, type Term } from "@symatpg/logic";
import { Effort } from "./effort.ts";
import { OrderRace } from "./order-race.ts";
import { startingOrder } from "./orders/candidates.ts";

export interface SymbolicOptions {
  /** Megabytes for BDDs. Default: 2048. */
  readonly memory?: number | undefined;
  /** Seconds from now, for all calls together. Default: no limit. */
  readonly timeout?: number | undefined;
}

const DEFAULT_MEMORY = 2048;
/** The search for an order ends when this many of its moves have met the memory budget. */
const MOST_SHORTAGES = 8;

/**
 * A circuit's functions, Boolean differences and complete test sets, as BDDs over its inputs. Each is built when
 * it is asked for, from its own cone alone. A call that passes a limit throws a `BudgetError`.
 */
export class SymbolicCircuit {
  readonly circuit: Circuit;
  /** Its variables are the circuit's inputs, by name and in their order. */
  readonly manager: BddManager;

  readonly #terms: CircuitTerms;
  readonly #effort: Effort;
  readonly #race: OrderRace;
  #isFirst = true;

  constructor(circuit: Circuit, { memory = DEFAULT_MEMORY, timeout }: SymbolicOptions = {}) {
    this.circuit = circuit;
    this.manager = new BddManager(circuit.inputs, { reorder: true, memory: memory / 2, timeout });
    this.#terms = new CircuitTerms(circuit.netlist, circuit.lineTable);
    this.#effort = new Effort(() => this.manager.store.kernel.limits.isOutOfTime());
    const bytes = (memory / 4) * 2 ** 20;
    const kernels = [this.#effort.newKernel(bytes), this.#effort.newKernel(bytes)] as const;
    this.#race = new OrderRace(
      this.#terms.terms,
      { kernels, random: new Random(1) },
      [startingOrder(this.#terms)],
      () => true,
    );
  }

  /** The vectors under which `line` is 1. */
  functionOf(line: string): Bdd {
    const { circuit } = this;
    // A clock and the next state of a JK flip-flop have a column, but no line.
    const column = circuit.leftOut.includes(line) || circuit.outputs.includes(line);
    const net =
      column && !circuit.lines.includes(line)
        ? circuit.netlist.names.indexOf(line)
        : circuit.lineTable.net[circuit.findLine(line)];
    return this.#build(this.#terms.good[net]);
  }

  /** The Boolean difference: the vectors under which inverting `line` changes `output`, or any output. */
  difference(line: string, output?: string): Bdd {
    const terms = this.#terms;
    const inverted = this.circuit.findLine(line);
    if (output === undefined) return this.#build(terms.observabilityOfLine(inverted));
    const column = this.circuit.findOutput(output);
    const replacement = new Map([[inverted, not(terms.good[terms.lines.net[inverted]])]]);
    return this.#build(terms.outputDifferences(replacement)[column]);
  }

  /** All the vectors that detect the fault. Several faults are one multiple fault: all present at once. */
  testSet(fault: string | readonly string[]): Bdd {
    const circuit = this.#terms;
    const faults = (typeof fault === "string" ? [fault] : fault).map((name) => this.circuit.findFault(name));
    if (faults.length === 1) {
      return this.#build(
        circuit.terms.and(circuit.excitationOf(faults[0]), circuit.observabilityOfLine(lineOf(faults[0]))),
      );
    }
    const stuck = new Map<Line, Term>();
    for (const member of faults) {
      if (stuck.get(lineOf(member)) === not(stuckValueOf(member))) {
        throw new InputError(`"${this.circuit.lines[lineOf(member)]}" cannot be stuck at both 0 and 1.`);
      }
      stuck.set(lineOf(member), stuckValueOf(member));
    }
    return this.#build(circuit.terms.anyByDepth(circuit.outputDifferences(stuck)));
  }

  /** Builds the term in an order that suits it, and brings it over. The first such order becomes the manager's. */
  #build(term: Term): Bdd {
    const { manager } = this;
    const diagram = this.#diagramOf(term);
    if (this.#isFirst) manager.setOrder(this.#race.order);
    const { store } = manager;
    const [edge] = store.build(diagram, (input) => store.literal(input), !this.#isFirst);
    this.#isFirst = false;
    return Bdd.of(manager, edge);
  }

  #diagramOf(term: Term): Diagram {
    const found: Diagram[] = [];
    const moves = this.#race.visitAll([ALWAYS, term], (_pair, bdds, _f, edge) => {
      found.push(Diagram.of(bdds.kernel, [edge], bdds.order));
      return true;
    });
    for (let shortages = 0; !moves.next().done; ) {
      if (this.#effort.isOutOfTime()) throw new BudgetError("time");
      if (this.#effort.takeMemoryShortage() && ++shortages === MOST_SHORTAGES)
        throw new BudgetError("memory");
    }
    return found[0];
  }
}
