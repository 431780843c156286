// Roth, Oklobdzija and Beetem, "Test Generation for FET Switching Circuits": the failure-preserving image of a switch
// network in logic gates. The paper expands every path between the terminals. Eliminating nodes instead takes a number
// of gates that is linear in the switches of a series-parallel network, and at worst cubic in the nodes.
import { BudgetError } from "@symatpg/bdd";
import {
  type Circuit,
  CircuitBuilder,
  FreshNames,
  findStages,
  GROUND,
  InputError,
  type Stage,
  SUPPLY,
  type SwitchGraph,
  type SwitchNetwork,
  type SwitchNode,
  switchFaultNames,
} from "@symatpg/circuit";
import { Elimination, type Spread } from "./elimination.ts";
import { ALWAYS, type Formula, Formulas, NEVER, not } from "./formulas.ts";

export interface LogicImage {
  /** It has the network's inputs and outputs, and a further output, `IDDQ`, if a fault can draw current. */
  readonly circuit: Circuit;
  /** Each switch fault, and the stuck-at fault of `circuit` that stands for it. */
  readonly faults: readonly { readonly fault: string; readonly stuckAt: string }[];
}

/**
 * The network as a netlist with one net for each switch, which is 1 when the switch is closed: an open is that
 * net stuck at 0, and a short is it stuck at 1. A node that a fault leaves floating takes the wrong value, as it
 * does after the first vector of a pair. A node that floats in the good network reads 0.
 * @throws InputError if transistors control each other in a loop.
 */
export function logicImage(network: SwitchNetwork): LogicImage {
  const { graph, name } = network;
  const stages = findStages(graph);
  const looped = stages.find(({ feedback }) => feedback.length > 0)?.feedback[0];
  if (looped !== undefined) {
    throw new InputError(`${name} has no logic image: a loop runs through "${graph.names[looped]}".`);
  }
  const builder = new CircuitBuilder(name);
  const names = new FreshNames([...network.inputs, ...network.outputs]);
  const formulas = new Formulas(builder, names);
  const image = new Image(graph, formulas, names);
  for (const node of graph.inputs) image.setSource(node, formulas.net(builder.input(graph.names[node])));
  try {
    for (const stage of stages) image.add(stage);
  } catch (error) {
    throw error instanceof BudgetError
      ? new InputError(`${name} is too densely joined for a logic image.`)
      : error;
  }

  const inputs = new Set(graph.inputs);
  for (const node of new Set(graph.outputs)) {
    if (!inputs.has(node)) formulas.define(graph.names[node], image.values[node]);
  }
  for (const output of network.outputs) builder.output(output);
  if (image.current !== NEVER) builder.output(formulas.define(names.take("IDDQ"), image.current));
  const faults = switchFaultNames(graph).map((fault, k) => ({
    fault,
    stuckAt: `${image.switchNets[k >> 1]}/${k & 1}`,
  }));
  return { circuit: builder.build(), faults };
}

class Image {
  /** Each node's value, as a function of the switches' nets. */
  readonly values: Formula[] = [];
  readonly switchNets: string[] = [];
  current: Formula = NEVER;
  /** The same without those nets, so that no fault changes it. It tells which value of a floating node is wrong. */
  readonly #good: Formula[] = [];
  readonly #graph: SwitchGraph;
  readonly #logic: Formulas;
  readonly #names: FreshNames;

  constructor(graph: SwitchGraph, formulas: Formulas, names: FreshNames) {
    this.#graph = graph;
    this.#logic = formulas;
    this.#names = names;
    this.setSource(GROUND, NEVER);
    this.setSource(SUPPLY, ALWAYS);
  }

  setSource(node: SwitchNode, value: Formula): void {
    this.values[node] = this.#good[node] = value;
  }

  add(stage: Stage): void {
    const { values } = this;
    for (const { input, output } of stage.inverters) {
      values[output] = not(values[input]);
      this.#good[output] = not(this.#good[input]);
    }
    const closed = stage.switches.map((index) => {
      const words = this.#graph.switches[index].name.replace(/[!~']/, " not ").match(/\w+/g) ?? [];
      this.switchNets[index] = this.#names.take([...words, "closed"].join("_"));
      return this.#logic.net(this.#logic.define(this.switchNets[index], this.#closed(index, values)));
    });
    const elimination = new Elimination(this.#graph, stage);
    if (this.#graph.terminals.length === 0) this.#drive(stage, elimination, closed);
    else this.#conduct(stage, elimination, closed);
  }

  #conduct(stage: Stage, elimination: Elimination, closed: readonly Formula[]): void {
    const spread = elimination.under(this.#logic, closed);
    for (const { output, from, to } of stage.terminals) {
      const seeds = stage.nodes.map((node) => (node === from ? ALWAYS : NEVER));
      this.values[output] = spread(seeds)[stage.nodes.indexOf(to)];
    }
  }

  #drive(stage: Stage, elimination: Elimination, closed: readonly Formula[]): void {
    const { and, or } = this.#logic;
    const goodClosed = stage.switches.map((index) => this.#closed(index, this.#good));
    const now = this.#pulls(stage, elimination.under(this.#logic, closed), this.values);
    const good = this.#pulls(stage, elimination.under(this.#logic, goodClosed), this.#good);
    stage.nodes.forEach((node, place) => {
      this.values[node] = or(now.up[place], and(not(now.down[place]), good.down[place]));
      this.#good[node] = good.up[place];
    });
    // Every path from a 1 to a 0 ends in a closed switch at a source of 0.
    const into = (end: number, other: number) =>
      end < stage.nodes.length ? NEVER : and(now.low[end], now.high[other]);
    elimination.ends.forEach(([a, b], position) => {
      this.current = or(this.current, and(closed[position], or(into(a, b), into(b, a))));
    });
  }

  /** Where each place is joined to a source of 1 and of 0, and where it is pulled up and down, loads included. */
  #pulls(stage: Stage, spread: Spread<Formula>, values: readonly Formula[]) {
    const { and, or } = this.#logic;
    const [low, high] = [0, 1].map((value) =>
      spread([
        ...stage.nodes.map(() => NEVER),
        ...stage.sources.map((node) => (value ? values[node] : not(values[node]))),
      ]),
    );
    const [weakLow, weakHigh] = [0, 1].map((value) => {
      const loaded = new Set(stage.loads.flatMap((load) => (load.value === value ? load.node : [])));
      return spread([...stage.nodes, ...stage.sources].map((node) => (loaded.has(node) ? ALWAYS : NEVER)));
    });
    const up = high.map((joined, place) => or(joined, and(weakHigh[place], not(low[place]))));
    const down = low.map((joined, place) => or(joined, and(weakLow[place], not(high[place]))));
    return { low, high, up, down };
  }

  #closed(index: number, values: readonly Formula[]): Formula {
    const { control, closedAt } = this.#graph.switches[index];
    return closedAt === 1 ? values[control] : not(values[control]);
  }
}
