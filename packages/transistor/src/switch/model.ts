import { type Bdd, BddManager } from "@symatpg/bdd";
import {
  findStages,
  GROUND,
  isShort,
  SUPPLY,
  type SwitchFault,
  type SwitchGraph,
  type SwitchNode,
  switchOf,
} from "@symatpg/circuit";
import { inputOrder } from "./input-order.ts";
import { isKnown, isSameLevel, type Level, type NodeState, opposed, type Settled } from "./levels.ts";
import { StageSolver } from "./settle.ts";

/** The network at rest when it has a fault or known charges, as far as it differs from the plain one. */
export interface Variant {
  /** The stages that had to settle again. */
  readonly stages: ReadonlyMap<number, Settled>;
  levelOf(node: SwitchNode): Level;
}

/** What becomes of a change on its way to the outputs. */
export interface Observation {
  /** The vectors under which an output is certainly wrong. */
  readonly seen: Bdd;
  /** Whether some node on the way may have no value. Its charge could then show the change under other vectors too. */
  readonly isBlurred: boolean;
}

/** A network's nodes as functions of its inputs, and the ways in which a change spreads among them. */
export class SwitchModel {
  readonly graph: SwitchGraph;
  readonly manager: BddManager;
  readonly solvers: readonly StageSolver[];
  /** Each stage of the good network, when nothing is known of its charges. `settleGood` fills it. */
  readonly good: Settled[] = [];
  /** The state of each stage's results. */
  readonly states = new Map<SwitchNode, NodeState>();
  /** The vectors under which the good network certainly draws no current. */
  quiet: Bdd;
  /** The number of nodes that some vector leaves without a value in the good network. */
  vagueCount = 0;

  readonly #sources = new Map<SwitchNode, Level>();
  readonly #outputs: ReadonlySet<SwitchNode>;
  readonly #stageOfSwitch: Int32Array;
  readonly #stageOfNode: Int32Array;
  /** For each node, the stages that read it, in order. */
  readonly #readers: number[][];
  /** For each input that controls one switch and does nothing else, its column. */
  readonly #privateInputs = new Map<SwitchNode, number>();
  readonly #observabilities = new Map<string, Observation>();

  constructor(graph: SwitchGraph) {
    const stages = findStages(graph);
    const inputs = graph.inputs.map((node) => graph.names[node]);
    const manager = new BddManager(inputs, { order: inputOrder(graph, stages), reorder: true });
    this.graph = graph;
    this.manager = manager;
    this.quiet = manager.one;
    this.solvers = stages.map((stage) => new StageSolver(manager, graph, stage));
    this.#outputs = new Set(graph.outputs);
    this.#stageOfSwitch = new Int32Array(graph.switches.length);
    this.#stageOfNode = new Int32Array(graph.names.length);
    this.#readers = graph.names.map(() => []);
    stages.forEach(({ switches, reads, results }, index) => {
      for (const member of switches) this.#stageOfSwitch[member] = index;
      for (const node of results) this.#stageOfNode[node] = index;
      for (const node of reads) this.#readers[node].push(index);
    });
    const uses = new Int32Array(graph.names.length);
    for (const { control, from, to } of graph.switches) for (const node of [control, from, to]) uses[node]++;
    graph.inputs.forEach((node, column) => {
      if (uses[node] === 1 && this.#readers[node].length === 1) this.#privateInputs.set(node, column);
    });
  }

  /** Settles the good network, and pauses after each stage. */
  *settleGood(): Generator<void> {
    const { manager, graph } = this;
    const setSource = (node: SwitchNode, one: Bdd) => this.#sources.set(node, { one, zero: one.not() });
    setSource(GROUND, manager.zero);
    setSource(SUPPLY, manager.one);
    for (const [column, node] of graph.inputs.entries()) setSource(node, manager.variable(column));
    for (const solver of this.solvers) {
      const settled = manager.scope(() => solver.settle({ levelOf: this.levelOf }));
      this.good.push(settled);
      for (const [k, node] of solver.stage.results.entries()) this.states.set(node, settled.results[k]);
      this.vagueCount += manager.scope(() => settled.results.filter((level) => !isKnown(level)).length);
      if (!settled.mayDrawCurrent.isEmpty()) this.quiet = this.quiet.and(settled.mayDrawCurrent.not());
      yield;
    }
  }

  readonly levelOf = (node: SwitchNode): Level => this.states.get(node) ?? (this.#sources.get(node) as Level);

  stageOf(fault: SwitchFault): number {
    return this.#stageOfSwitch[switchOf(fault)];
  }

  stageOfNode(node: SwitchNode): number {
    return this.#stageOfNode[node];
  }

  /** The fault's own stage, with the fault in it. */
  settleFaulty(fault: SwitchFault): Settled {
    const index = this.stageOf(fault);
    const { control, closedAt } = this.graph.switches[switchOf(fault)];
    const column = this.#privateInputs.get(control);
    if (column === undefined) return this.solvers[index].settle({ levelOf: this.levelOf, fault });
    // Roth's observation: the fault is its switch's own variable stuck at a value, so it is a cofactor.
    const stuck = (set: Bdd): Bdd => set.cofactor(column, isShort(fault) === (closedAt === 1));
    const { results, drawsCurrent, mayDrawCurrent } = this.good[index];
    return {
      results: results.map(({ one, zero, undriven, floating, fighting }) => ({
        one: stuck(one),
        zero: stuck(zero),
        undriven: stuck(undriven),
        floating: stuck(floating),
        fighting: stuck(fighting),
      })),
      drawsCurrent: stuck(drawsCurrent),
      mayDrawCurrent: stuck(mayDrawCurrent),
    };
  }

  /** What comes of inverting all of `nodes`, results of one stage. */
  observabilityOf(nodes: readonly SwitchNode[]): Observation {
    const key = nodes.join();
    let observation = this.#observabilities.get(key);
    if (observation === undefined) {
      const inverted = (node: SwitchNode) => ({ one: this.levelOf(node).zero, zero: this.levelOf(node).one });
      observation = this.manager.scope(() =>
        this.observe(new Map(nodes.map((node) => [node, inverted(node)]))),
      );
      observation.seen.keep();
      this.#observabilities.set(key, observation);
    }
    return observation;
  }

  /** What comes of it when some results of one stage have other levels. */
  observe(changes: ReadonlyMap<SwitchNode, Level>): Observation {
    const levels = new Map<SwitchNode, Level>();
    const levelOf = (node: SwitchNode): Level => levels.get(node) ?? this.levelOf(node);
    const waiting = new Agenda(this.solvers.length);
    /** The changed nodes that some stage has yet to read. */
    const front = new Set<SwitchNode>();
    let seen = this.manager.zero;
    let isBlurred = false;
    const change = (node: SwitchNode, level: Level): void => {
      const good = this.levelOf(node);
      if (this.#outputs.has(node)) seen = seen.or(opposed(good, level));
      // Under vectors that show at an output already, a change need not be followed.
      if (good.one.xor(level.one).implies(seen) && good.zero.xor(level.zero).implies(seen)) return;
      levels.set(node, level);
      isBlurred ||= !isKnown(level);
      if (this.#readers[node].length > 0) front.add(node);
      waiting.addAll(this.#readers[node]);
    };
    for (const [node, level] of changes) change(node, level);

    for (const index of waiting) {
      // The chain rule: where all of the change is in one node, that node's own observability finishes the work.
      const [neck] = front;
      const rest =
        front.size === 1 && this.#readers[neck][0] === index && this.#observabilities.get(`${neck}`);
      if (rest) {
        const beyond = opposed(this.levelOf(neck), levelOf(neck)).and(rest.seen);
        return { seen: seen.or(beyond), isBlurred: isBlurred || rest.isBlurred };
      }

      const { stage } = this.solvers[index];
      const { results } = this.solvers[index].settle({ levelOf });
      for (const node of stage.reads) if (this.#readers[node].at(-1) === index) front.delete(node);
      for (const [k, node] of stage.results.entries()) change(node, results[k]);
    }
    return { seen, isBlurred };
  }

  /** The whole network with some known charges, and perhaps a fault. */
  settleVariant(charges: ReadonlyMap<SwitchNode, Level>, fault?: SwitchFault): Variant {
    const levels = new Map<SwitchNode, Level>();
    const levelOf = (node: SwitchNode): Level => levels.get(node) ?? this.levelOf(node);
    const stages = new Map<number, Settled>();
    const waiting = new Agenda(this.solvers.length);
    waiting.addAll(Array.from(charges.keys(), (node) => this.#stageOfNode[node]));
    if (fault !== undefined) waiting.addAll([this.stageOf(fault)]);
    for (const index of waiting) {
      const settled = this.solvers[index].settle({ levelOf, charges, fault });
      stages.set(index, settled);
      for (const [k, node] of this.solvers[index].stage.results.entries()) {
        if (isSameLevel(settled.results[k], this.levelOf(node))) continue;
        levels.set(node, settled.results[k]);
        waiting.addAll(this.#readers[node]);
      }
    }
    return { stages, levelOf };
  }

  /** The stages that a fault can disturb. */
  coneOf(fault: SwitchFault): Set<number> {
    const cone = new Set([this.stageOf(fault)]);
    for (const index of cone) {
      for (const node of this.solvers[index].stage.results)
        for (const reader of this.#readers[node]) cone.add(reader);
    }
    return cone;
  }
}

/** Stages to visit in rising order. Later ones may be added on the way. */
class Agenda {
  readonly #isDue: Uint8Array;

  constructor(stageCount: number) {
    this.#isDue = new Uint8Array(stageCount);
  }

  addAll(stages: readonly number[]): void {
    for (const index of stages) this.#isDue[index] = 1;
  }

  *[Symbol.iterator](): Iterator<number> {
    const isDue = this.#isDue;
    for (let index = isDue.indexOf(1); index >= 0; index = isDue.indexOf(1, index + 1)) yield index;
  }
}
