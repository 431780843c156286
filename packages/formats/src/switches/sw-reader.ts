import {
  findSources,
  GROUND,
  InputError,
  type Location,
  locate,
  SUPPLY,
  SwitchBuilder,
  type SwitchNetwork,
  type SwitchNode,
} from "@symatpg/circuit";
import { excerpt, quoted } from "../text.ts";
import type { Flat, Module, Placed } from "./hierarchy.ts";
import { findNode, type ParseSwitchesOptions } from "./options.ts";
import { readSwModules, type SwPart } from "./sw-syntax.ts";

/** Reads a .sw file once, and makes a network of any of its modules. */
export function readSw(text: string, name: string, options: ParseSwitchesOptions) {
  const main: Module<SwPart> = { name, ports: [], parts: [], at: { file: options.file } };
  const library = readSwModules(text, main);
  return {
    cells: library.modules.map((module) => module.name),
    networkOf(top: string | undefined): SwitchNetwork {
      const module = top === undefined && main.parts.length > 0 ? main : library.choose(top, options.file);
      return new Assembly(
        library.flatten(module, () => false),
        options,
      ).build(module.name);
    },
  };
}

/**
 * With terminals, the switches' ends and their variables are named apart, so that `a<a,b>` is allowed. Without,
 * a name is one node, which may both control switches and be joined by them.
 */
class Assembly {
  readonly #flat: Flat<SwPart>;
  readonly #options: ParseSwitchesOptions;
  readonly #builder = new SwitchBuilder();
  readonly #hasTerminals: boolean;
  readonly #signals = new Map<number, SwitchNode>();
  readonly #ends: Map<number, SwitchNode>;
  /** Where each rail, declared input, inverter and pair of terminals is given its value. */
  readonly #driven = new Map<SwitchNode, Location>();
  readonly #read = new Map<SwitchNode, Location>();

  constructor(flat: Flat<SwPart>, options: ParseSwitchesOptions) {
    this.#flat = flat;
    this.#options = options;
    this.#hasTerminals = flat.devices.some(({ part }) => part.kind === "terminals");
    this.#ends = this.#hasTerminals ? new Map() : this.#signals;
  }

  build(name: string): SwitchNetwork {
    const builder = this.#builder;
    const at = { file: this.#options.file };
    this.#declareRails("supply", SUPPLY);
    this.#declareRails("ground", GROUND);
    for (const [node, where] of this.#listed("inputs")) builder.inputs.push(this.#drive(node, where));
    const areInputsListed = builder.inputs.length > 0;
    for (const device of this.#flat.devices) this.#add(device);
    if (builder.switches.length === 0) throw new InputError("there are no switches in it.", at);

    const joined = new Set(builder.switches.flatMap(({ from, to }) => [from, to]));
    this.#checkTerminals(joined);
    const hasValue = (node: SwitchNode) => node <= SUPPLY || this.#driven.has(node) || joined.has(node);
    for (const [node, where] of this.#read) {
      if (hasValue(node)) continue;
      if (areInputsListed && this.#options.inputs === undefined) {
        throw new InputError(`nothing drives ${excerpt(builder.names[node])}. Add it to "inputs".`, where);
      }
      builder.inputs.push(node);
      this.#driven.set(node, where);
    }
    this.#addOutputs(hasValue);
    const network = builder.build(name);
    const isSource = findSources(network.graph);
    const idle = builder.inputs.filter((node) => !this.#read.has(node) && !joined.has(node));
    const warnings =
      idle.length === 0 ? [] : [`nothing reads ${quoted(idle.map((node) => builder.names[node]))}`];
    if (!this.#hasTerminals && builder.loads.length === 0 && ![...joined].some((node) => isSource[node])) {
      throw new InputError(
        `no switch ends at a source. Add "terminals A B", or "supply", "ground" or "inputs".`,
        at,
      );
    }
    return { ...network, warnings: warnings.map((text) => locate(text, at)) };
  }

  #add({ part, path, nodes }: Placed<SwPart>): void {
    const builder = this.#builder;
    const { kind, at } = part;
    const ends = () => ({ from: this.#node(this.#ends, nodes[1]), to: this.#node(this.#ends, nodes[2]) });
    if (kind === "switch") {
      const control = this.#use(nodes[0], at);
      builder.switches.push({ name: path + part.name, control, closedAt: part.isNegated ? 0 : 1, ...ends() });
    } else if (kind === "terminals") {
      builder.terminals.push({ output: this.#drive(nodes[0], at), ...ends() });
    } else if (kind === "inverter") {
      builder.inverters.push({ output: this.#drive(nodes[0], at), input: this.#use(nodes[1], at) });
    } else if (kind === "pullup" || kind === "pulldown") {
      this.#refuseWithTerminals(kind, at);
      for (const node of nodes)
        builder.loads.push({ node: this.#node(this.#ends, node), value: kind === "pullup" ? 1 : 0 });
    }
  }

  #addOutputs(hasValue: (node: SwitchNode) => boolean): void {
    const builder = this.#builder;
    for (const [name, at] of this.#listed("outputs")) {
      const node = this.#node(this.#signals, name);
      if (!hasValue(node))
        throw new InputError(`nothing drives the output ${excerpt(builder.names[node])}.`, at);
      builder.outputs.push(node);
    }
    if (builder.outputs.length > 0) return;
    const defined = [...builder.terminals, ...builder.inverters].map(({ output }) => output);
    const ends = new Set(builder.switches.flatMap(({ from, to }) => [from, to]));
    for (const node of defined) if (!this.#read.has(node) && !ends.has(node)) builder.outputs.push(node);
    if (builder.outputs.length > 0) return;
    const remedy = `Add "terminals A B" for the two nodes that the switches join, or "outputs".`;
    throw new InputError(`the network has no outputs. ${remedy}`, { file: this.#options.file });
  }

  #checkTerminals(joined: ReadonlySet<SwitchNode>): void {
    for (const { output, from, to } of this.#builder.terminals) {
      const loose = [from, to].find((node) => !joined.has(node));
      const at = this.#driven.get(output);
      if (from === to) throw new InputError("the two terminals are the same node.", at);
      if (loose === undefined) continue;
      throw new InputError(
        `no switch ends at terminal ${excerpt(this.#builder.names[loose])}. Is the file cut short?`,
        at,
      );
    }
  }

  #declareRails(kind: "supply" | "ground", rail: SwitchNode): void {
    for (const [node, at] of this.#listed(kind)) {
      this.#refuseWithTerminals(kind, at);
      if ((this.#signals.get(node) ?? rail) !== rail) {
        throw new InputError(`${excerpt(this.#flat.names[node])} is both supply and ground.`, at);
      }
      this.#signals.set(node, rail);
    }
  }

  #refuseWithTerminals(kind: string, at: Location): void {
    if (this.#hasTerminals)
      throw new InputError(`a network with "terminals" has no "${kind}". Use one of the two.`, at);
  }

  /** The nodes that the file lists after a keyword, then those of its option. The option `outputs` stands alone. */
  #listed(kind: "inputs" | "outputs" | "supply" | "ground"): [number, Location][] {
    const at = { file: this.#options.file };
    const inFile = this.#flat.devices.flatMap(({ part, nodes }) =>
      part.kind === kind ? nodes.map((node): [number, Location] => [node, part.at]) : [],
    );
    const given = (this.#options[kind] ?? []).map((name): [number, Location] => [
      findNode(this.#flat.outer, name, at),
      at,
    ]);
    return kind === "outputs" && given.length > 0 ? given : inFile.concat(given);
  }

  #drive(name: number, at: Location): SwitchNode {
    const node = this.#node(this.#signals, name);
    if (node <= SUPPLY || this.#driven.has(node)) {
      const remedy = `Give one of the two another name, as in "G = terminals A B".`;
      throw new InputError(`${excerpt(this.#flat.names[name])} is driven twice. ${remedy}`, at);
    }
    this.#driven.set(node, at);
    return node;
  }

  #use(name: number, at: Location): SwitchNode {
    const node = this.#node(this.#signals, name);
    if (!this.#read.has(node)) this.#read.set(node, at);
    return node;
  }

  #node(space: Map<number, SwitchNode>, name: number): SwitchNode {
    if (!space.has(name)) space.set(name, this.#builder.node(this.#flat.names[name]));
    return space.get(name) as SwitchNode;
  }
}
