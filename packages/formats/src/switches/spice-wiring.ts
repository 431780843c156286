import { DisjointSets, GROUND, SUPPLY, type SwitchNode } from "@symatpg/circuit";
import type { Flat, Module } from "./hierarchy.ts";
import { findNode } from "./options.ts";
import { lower } from "./spice-cards.ts";
import { Devices, type Resistor } from "./spice-devices.ts";
import type { Card, Deck } from "./spice-syntax.ts";

/** Any smaller resistor is a wire. */
const LEAST_LOAD_OHMS = 1000;
/** From here up, a resistor stands for leakage, or only gives a simulator its path to ground. */
const LEAST_LEAK_OHMS = 1e9;

/** A flattened module. Its nodes are numbered from 2, after the rails, and those that wires join are one. */
export class Wiring {
  readonly module: Module<Card>;
  readonly flat: Flat<Card>;
  readonly devices: Devices;
  /** The resistors that are neither wires nor leaks. */
  readonly large: Resistor[] = [];
  readonly leaks: Resistor[] = [];
  readonly directions: ReadonlyMap<string, string>;
  readonly warnings: string[];
  readonly isGlobal: (key: string) => boolean;
  readonly #joined: DisjointSets;

  constructor(deck: Deck, module: Module<Card>, isGlobal: (key: string) => boolean) {
    this.module = module;
    this.isGlobal = isGlobal;
    this.warnings = [...deck.warnings];
    this.directions = deck.declaredIn(module).directions;
    this.flat = deck.library.flatten(module, isGlobal);
    this.devices = new Devices(deck, this.flat, this.warnings);
    this.#joined = new DisjointSets(this.flat.names.length + 2);
    for (const resistor of this.devices.resistors) {
      const { ohms, nodes } = resistor;
      if (ohms < LEAST_LOAD_OHMS) this.join(this.node(nodes[0]), this.node(nodes[1]));
      else (ohms < LEAST_LEAK_OHMS ? this.large : this.leaks).push(resistor);
    }
  }

  /** The node of the network that a flat node is part of. */
  readonly node = (flat: number): SwitchNode => this.#joined.find(flat + 2);

  join(a: SwitchNode, b: SwitchNode): void {
    this.#joined.join(a, b);
  }

  get isShorted(): boolean {
    return this.#joined.find(SUPPLY) === GROUND;
  }

  /** The node of the top module. */
  named(name: string): SwitchNode {
    return this.node(findNode(this.flat.outer, lower(name), this.module.at));
  }

  /** The same, or else the inner nodes that have this name, with or without their path. */
  allNamed(name: string): SwitchNode[] {
    const { outer, keys, names } = this.flat;
    const key = lower(name);
    const inner = outer.has(key)
      ? []
      : keys.flatMap((own, flat) => (own === key || lower(names[flat]) === key ? this.node(flat) : []));
    return inner.length > 0 ? inner : [this.named(name)];
  }

  /** What the transistors use the nodes for, as these are joined so far. */
  uses() {
    const on = (pins: readonly number[], kinds = "np") =>
      new Set(
        this.devices.transistors.flatMap(({ nodes, channel }) =>
          kinds.includes(channel) ? nodes.filter((_, pin) => pins.includes(pin)).map(this.node) : [],
        ),
      );
    return { controls: on([1]), ends: { n: on([0, 2], "n"), p: on([0, 2], "p") }, bulks: on([3]) };
  }
}
