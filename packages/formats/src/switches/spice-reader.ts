import {
  GROUND,
  InputError,
  locate,
  SUPPLY,
  SwitchBuilder,
  type SwitchNetwork,
  type SwitchNode,
} from "@symatpg/circuit";
import { excerpt, quoted } from "../text.ts";
import type { Placed } from "./hierarchy.ts";
import type { ParseSwitchesOptions } from "./options.ts";
import { lower } from "./spice-cards.ts";
import type { Transistor } from "./spice-devices.ts";
import { assignPorts, reachOf } from "./spice-ports.ts";
import { isGroundEverywhere, Rails, railNamed } from "./spice-rails.ts";
import { type Card, Deck } from "./spice-syntax.ts";
import { Wiring } from "./spice-wiring.ts";

/** Reads a SPICE deck once, and makes a network of any of its modules. */
export function readSpice(text: string, name: string, options: ParseSwitchesOptions) {
  const deck = new Deck(text, name, options);
  const { library, main } = deck;
  const hasCircuit = main.parts.some(({ kind }) => kind === "transistor" || kind === "instance");
  const isGlobal = (key: string) =>
    deck.globals.has(key) || isGroundEverywhere(key) || (key.endsWith("!") && railNamed(key) !== undefined);
  return {
    cells: library.modules.flatMap((module) =>
      module.at.file === options.file && library.find(module.name) === module ? module.name : [],
    ),
    networkOf(top: string | undefined): SwitchNetwork {
      const module = top === undefined && hasCircuit ? main : library.choose(top, options.file);
      return new Assembly(new Wiring(deck, module, isGlobal), options).build(module === main);
    },
  };
}

class Assembly {
  readonly #wiring: Wiring;
  readonly #options: ParseSwitchesOptions;
  readonly #builder = new SwitchBuilder();

  constructor(wiring: Wiring, options: ParseSwitchesOptions) {
    this.#wiring = wiring;
    this.#options = options;
    for (const name of wiring.flat.names) this.#builder.node(name);
  }

  build(isDeck: boolean): SwitchNetwork {
    const wiring = this.#wiring;
    const { module, flat, devices, directions, node, warnings } = wiring;
    const { name, ports, at } = module;
    new Rails(wiring, this.#options).join();
    this.#joinInSeries();
    for (const transistor of devices.transistors) this.#addTransistor(transistor);
    for (const { nodes } of wiring.large) this.#addLoad(node(nodes[0]), node(nodes[1]));
    if (this.#builder.switches.length === 0) throw new InputError(`${name} has no transistors.`, at);
    this.#warnOfOmissions();

    const named = (names: readonly string[]) => names.map((one) => wiring.named(one));
    const declared = (direction: string) =>
      named(
        [...directions].flatMap(([key, given]) => (given === direction && flat.outer.has(key) ? key : [])),
      );
    const { inputs = [], outputs } = this.#options;
    const notes = assignPorts(this.#builder, {
      ports: isDeck ? undefined : named(ports),
      outer: [...flat.outer.values()].map(node),
      inputs: [...named(inputs), ...this.#driven(), ...declared("i")],
      outputs: outputs === undefined ? declared("o") : named(outputs),
      at,
    });
    return this.#builder.build(name, [...warnings, ...notes.map((note) => locate(note, at))]);
  }

  /** The signals that a source drives from a rail. */
  #driven(): SwitchNode[] {
    const { devices, node } = this.#wiring;
    return devices.sources.flatMap(({ part, nodes }) => {
      const [low, high] = nodes.map(node).sort((a, b) => a - b);
      if (low === high) return [];
      if (low <= SUPPLY) return high;
      const remedy = "If they are rails, name them with --supply and --ground.";
      throw new InputError(`${excerpt(part.name)} sets a voltage between two signals. ${remedy}`, part.at);
    });
  }

  /** A large resistor between two signals is a wire, unless each has a value of its own: a switch cannot be weak. */
  #joinInSeries(): void {
    const wiring = this.#wiring;
    const { devices, large, module, node } = wiring;
    const inSeries = large.filter(({ nodes }) => nodes.every((end) => node(end) > SUPPLY));
    if (inSeries.length === 0) return;
    const links = [
      ...devices.transistors.map(({ nodes }) => ({ from: node(nodes[0]), to: node(nodes[2]) })),
      ...large
        .map(({ nodes }) => ({ from: node(nodes[0]), to: node(nodes[1]) }))
        .filter(({ from, to }) => Math.min(from, to) <= SUPPLY),
    ];
    const [low, high] = [GROUND, SUPPLY].map((rail) => reachOf(links, [rail], new Set()));
    const { controls } = wiring.uses();
    const valued = new Set([
      ...[...low].filter((pulled) => high.has(pulled)),
      ...this.#driven(),
      ...module.ports.map((port) => wiring.named(port)).filter((port) => controls.has(port)),
    ]);
    for (const { part, path, nodes } of inSeries) {
      const [a, b] = nodes.map(node);
      if (a !== b && valued.has(a) && valued.has(b)) {
        const cause = `${excerpt(path + part.name)} is a large resistor between two signals that are both driven`;
        throw new InputError(`${cause}. Take it out, or make it a wire of less than 1k.`, part.at);
      }
      wiring.join(a, b);
      if (valued.has(a) || valued.has(b)) valued.add(node(nodes[0]));
    }
    this.#warn("taken as wires, though of 1k or more", inSeries);
  }

  #addTransistor({ part, path, nodes, channel, isDepletion }: Transistor): void {
    const [from, control, to] = nodes.map(this.#wiring.node);
    if (!isDepletion) {
      this.#builder.switches.push({
        name: path + part.name,
        control,
        closedAt: channel === "n" ? 1 : 0,
        from,
        to,
      });
    } else if (Math.min(from, to) <= SUPPLY && (control <= SUPPLY || control === from || control === to)) {
      this.#addLoad(from, to);
    } else {
      throw new InputError(
        `${excerpt(part.name)} is a depletion transistor, but not a load on a rail.`,
        part.at,
      );
    }
  }

  #addLoad(a: SwitchNode, b: SwitchNode): void {
    const [rail, node] = [Math.min(a, b), Math.max(a, b)];
    if (rail <= SUPPLY && node > SUPPLY) this.#builder.loads.push({ node, value: rail === SUPPLY ? 1 : 0 });
  }

  #warnOfOmissions(): void {
    const { devices, leaks, flat, node, isGlobal } = this.#wiring;
    const mayConduct = ({ nodes }: Placed<Card>) => {
      const [anode, cathode] = nodes.map(node);
      return anode !== cathode && anode !== GROUND && cathode !== SUPPLY;
    };
    const globalNode = (key: string) =>
      isGroundEverywhere(key) ? GROUND : flat.outer.has(key) ? this.#wiring.named(key) : undefined;
    const hidesGlobal = flat.instances.filter(({ inner, nodes }) =>
      inner.ports
        .map(lower)
        .some((key, k) => isGlobal(key) && node(nodes[k]) !== (globalNode(key) ?? node(nodes[k]))),
    );
    this.#warn("left out as leaks, being of 1G or more", leaks);
    this.#warn("left out, though these diodes may conduct", devices.diodes.filter(mayConduct));
    this.#warn(
      "a port with a global name is joined as written, where ngspice would take the global node",
      hidesGlobal,
    );
  }

  #warn(note: string, devices: readonly Placed<Card>[]): void {
    if (devices.length === 0) return;
    const names = quoted(devices.map(({ path, part }) => path + part.name));
    this.#wiring.warnings.push(locate(`${note}: ${names}`, devices[0].part.at));
  }
}
