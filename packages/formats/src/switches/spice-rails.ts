// SPICE has no supply, only nodes. Which of them are rails is told from names, sources and bulks.
import { GROUND, InputError, locate, SUPPLY, type SwitchNode } from "@symatpg/circuit";
import { excerpt, quoted } from "../text.ts";
import type { ParseSwitchesOptions } from "./options.ts";
import { lower } from "./spice-cards.ts";
import { reachOf } from "./spice-ports.ts";
import type { Wiring } from "./spice-wiring.ts";

const RAILS = [GROUND, SUPPLY];
const RAIL_WORDS = ["ground", "the supply"];
const RAIL_FLAGS = ["--ground", "--supply"];

/** The rail that a node of this name may be. */
export function railNamed(name: string): SwitchNode | undefined {
  if (/^([ad]?(vdd|vcc)(io|[a-z])?\d*|vpwr|vpb)!?$/i.test(name)) return SUPPLY;
  return /^(0|[ad]?(gnd|vss)(io|[a-z])?\d*|vgnd|vnb)!?$/i.test(name) ? GROUND : undefined;
}

/** The names that are ground throughout a deck, whatever it declares. */
export const isGroundEverywhere = (key: string): boolean => key === "0" || key === "gnd";

/** `vdd` is seldom anything but a rail. `vddv` and `vdds` often are. */
const isPlainName = (key: string): boolean => /^(0|vdd|vcc|vpwr|vpb|gnd|vss|vgnd|vnb)!?$/.test(key);

/** A flat node with a rail's name. */
interface Candidate {
  readonly flat: number;
  readonly key: string;
  readonly rail: SwitchNode;
}

/** Joins nodes to the rails, on the firmest evidence first. */
export class Rails {
  readonly #wiring: Wiring;
  readonly #options: ParseSwitchesOptions;
  /** The nodes that the user or `*.PININFO` has placed. */
  readonly #placed: ReadonlySet<string>;

  constructor(wiring: Wiring, options: ParseSwitchesOptions) {
    const { inputs = [], outputs = [], supply = [], ground = [] } = options;
    this.#wiring = wiring;
    this.#options = options;
    this.#placed = new Set([...inputs, ...outputs, ...supply, ...ground].map(lower));
  }

  join(): void {
    const wiring = this.#wiring;
    const { flat, module, directions } = wiring;
    const { supply = [], ground = [] } = this.#options;
    const candidates = flat.keys.flatMap((key, node) => {
      const rail = railNamed(key);
      return rail === undefined || this.#isPlaced(node) ? [] : { flat: node, key, rail };
    });
    for (const rail of RAILS) {
      const pins = [...directions].flatMap(([key, direction]) =>
        direction === "gp"[rail] && flat.outer.has(key) && !this.#placed.has(key) ? key : [],
      );
      for (const name of [...pins, ...[ground, supply][rail]])
        for (const node of wiring.allNamed(name)) wiring.join(rail, node);
    }
    const guesses = this.#withoutSignals(candidates);
    const ports = new Set(module.ports.map(lower));
    // Without ports or sources, a deck is a fragment, whose supply comes from elsewhere.
    const isFragment = ports.size === 0 && wiring.devices.sources.length === 0;
    const isFedFromOutside = ({ flat: node, key }: Candidate) =>
      flat.outer.get(key) === node &&
      (ports.has(key) || wiring.isGlobal(key) || (isFragment && isPlainName(key)));
    const inner = guesses.filter((candidate) => !isFedFromOutside(candidate));
    this.#joinHeld(guesses);
    this.#joinOuter(guesses.filter(isFedFromOutside));
    this.#joinInner(
      inner.filter(({ key }) => isPlainName(key)),
      guesses,
    );
    this.#joinInner(
      inner.filter(({ key }) => !isPlainName(key)),
      guesses,
    );
    for (const rail of RAILS) this.#joinBulk(rail);
    this.#joinSources();
    if (wiring.isShorted) throw new InputError("the supply is wired to ground.", module.at);
    this.#checkPolarity();
  }

  #isPlaced(node: number): boolean {
    const { flat, directions } = this.#wiring;
    const key = flat.keys[node];
    if (flat.outer.get(key) !== node) return false;
    const isSignalPin = /^[io]$/.test(directions.get(key) ?? "") && !isPlainName(key);
    return (
      this.#placed.has(key) ||
      (isSignalPin && !this.#wiring.devices.transistors.some(({ nodes }) => nodes[3] === node))
    );
  }

  /** A name such as `vdds` is a signal's if the node only controls transistors, or if a waveform drives it. */
  #withoutSignals(candidates: readonly Candidate[]): Candidate[] {
    const { devices, node } = this.#wiring;
    const { controls, ends, bulks } = this.#wiring.uses();
    const loaded = new Set(this.#wiring.large.flatMap(({ nodes }) => nodes.map(node)));
    const waved = new Set(
      devices.sources.flatMap(({ nodes, volts }) => (volts === undefined ? node(nodes[0]) : [])),
    );
    const isSignal = (at: SwitchNode) =>
      !bulks.has(at) &&
      (waved.has(at) || (controls.has(at) && !ends.n.has(at) && !ends.p.has(at) && !loaded.has(at)));
    return candidates.filter(({ flat, key }) => isPlainName(key) || !isSignal(node(flat)));
  }

  /** Ground itself, and what a source holds against a node with a name of ground. */
  #joinHeld(candidates: readonly Candidate[]): void {
    const { flat, devices, node } = this.#wiring;
    const held = new Set(
      devices.sources.flatMap(({ nodes }) =>
        nodes.flatMap((end, k) => (railNamed(flat.keys[nodes[1 - k]]) === GROUND ? node(end) : [])),
      ),
    );
    this.#joinAll(candidates.filter(({ flat: at, key }) => isGroundEverywhere(key) || held.has(node(at))));
  }

  /** A port is fed from outside, unless a transistor switches it to a rail that is certain. */
  #joinOuter(candidates: readonly Candidate[]): void {
    const switched = RAILS.map(
      (rail) => new Set(this.#switching().flatMap(({ ends }) => (ends.includes(rail) ? ends : []))),
    );
    this.#joinGuessed(candidates.filter(({ flat, rail }) => !switched[rail].has(this.#wiring.node(flat))));
  }

  /** An inner node is local, as in SPICE. Only if no rail can feed it must its author have meant the rail. */
  #joinInner(candidates: readonly Candidate[], all: readonly Candidate[]): void {
    const { devices, large, node, flat, module, warnings } = this.#wiring;
    const open = candidates.filter((candidate) => node(candidate.flat) > SUPPLY);
    if (open.length === 0) return;
    const links = [
      ...devices.transistors.map(({ nodes }) => ({ from: node(nodes[0]), to: node(nodes[2]) })),
      ...[...large, ...devices.sources.filter(({ volts }) => volts === 0)].map(({ nodes }) => ({
        from: node(nodes[0]),
        to: node(nodes[1]),
      })),
    ];
    const fed = RAILS.map((rail) =>
      reachOf(
        links,
        [rail],
        new Set(
          all.flatMap((other) =>
            other.rail === 1 - rail && node(other.flat) > SUPPLY ? node(other.flat) : [],
          ),
        ),
      ),
    );
    const isFed = ({ flat: at, rail }: Candidate) => fed[rail].has(node(at));
    const note = (text: string, chosen: readonly Candidate[]) => {
      const names = quoted(chosen.map((candidate) => flat.names[candidate.flat]));
      if (chosen.length > 0) warnings.push(locate(`${text}: ${names}`, module.at));
    };
    note(
      "taken as inner nodes, being no ports and not .global",
      open.filter((one) => isFed(one) && isPlainName(one.key)),
    );
    const unfed = open.filter((candidate) => !isFed(candidate));
    note(
      "taken as rails by name, as nothing feeds them",
      unfed.filter(({ key }) => !isPlainName(key)),
    );
    this.#joinGuessed(unfed);
  }

  #joinGuessed(candidates: readonly Candidate[]): void {
    const { node, flat } = this.#wiring;
    const railOf = new Map(candidates.map((candidate) => [node(candidate.flat), candidate.rail]));
    for (const { transistor, ends } of this.#switching()) {
      const rail = railOf.get(ends[0]);
      if (rail === undefined || rail !== railOf.get(ends[1]) || Math.min(...ends) <= SUPPLY) continue;
      const [from, , to] = transistor.nodes.map((end) => excerpt(flat.names[end]));
      const cause = `${excerpt(transistor.part.name)} lies between ${from} and ${to}, which are both named like ${RAIL_WORDS[rail]}`;
      throw new InputError(`${cause}. Name the true rail with ${RAIL_FLAGS[rail]}.`, transistor.part.at);
    }
    this.#joinAll(candidates);
  }

  #joinAll(candidates: readonly Candidate[]): void {
    for (const { flat, rail } of candidates) this.#wiring.join(rail, this.#wiring.node(flat));
  }

  /** The transistors that a signal controls, and that join two nodes. Dummies and clamps do not count. */
  #switching() {
    const { devices, flat, node } = this.#wiring;
    return devices.transistors.flatMap((transistor) => {
      const [from, control, to] = transistor.nodes.map(node);
      const isTied = control <= SUPPLY || isPlainName(flat.keys[transistor.nodes[1]]);
      return from === to || isTied ? [] : { transistor, ends: [from, to] };
    });
  }

  /** If no name tells, a rail is the node that all transistors of a kind have as their bulk. */
  #joinBulk(rail: SwitchNode): void {
    const { devices, flat, node, module, warnings } = this.#wiring;
    if (flat.names.some((_, other) => node(other) === rail)) return;
    const own = devices.transistors.filter(({ channel }) => channel === "np"[rail]);
    const [bulk, ...others] = new Set(own.map(({ nodes }) => nodes.at(3)));
    if (bulk === undefined || others.length > 0 || devices.transistors.some(({ nodes }) => nodes[1] === bulk))
      return;
    if (node(bulk) <= SUPPLY || this.#isPlaced(bulk)) return;
    warnings.push(
      locate(`${excerpt(flat.names[bulk])} is taken as ${RAIL_WORDS[rail]}, being the bulk`, module.at),
    );
    this.#wiring.join(rail, node(bulk));
  }

  /**
   * A source of 0 V away from ground is an ammeter. A constant one from ground may set an input of a test bench, so
   * it makes a rail only of a node that is used as one: it controls nothing, and only the rail's own kind ends there.
   */
  #joinSources(): void {
    const wiring = this.#wiring;
    const { devices, flat, node, warnings } = wiring;
    for (const { nodes, volts } of devices.sources) {
      const [plus, minus] = nodes.map(node);
      if (volts === 0 && plus !== GROUND && minus !== GROUND) wiring.join(plus, minus);
    }
    const { controls, ends, bulks } = wiring.uses();
    const loaded = new Set(wiring.large.flatMap(({ nodes }) => nodes.map(node)));
    for (const { part, nodes, volts } of devices.sources) {
      const side = nodes.findIndex((end, k) => node(end) > SUPPLY && node(nodes[1 - k]) === GROUND);
      if (volts === undefined || side < 0 || this.#isPlaced(nodes[side])) continue;
      const held = node(nodes[side]);
      const rail = (side === 0 ? volts : -volts) > 0 ? SUPPLY : GROUND;
      const [own, opposite] = rail === SUPPLY ? [ends.p, ends.n] : [ends.n, ends.p];
      const feeds = (own.has(held) || loaded.has(held)) && !opposite.has(held) && !controls.has(held);
      if (!feeds && !bulks.has(held)) continue;
      const note = `${excerpt(flat.names[nodes[side]])} is taken as ${RAIL_WORDS[rail]}, as ${excerpt(part.name)} holds it`;
      warnings.push(locate(`${note}. See --inputs`, part.at));
      wiring.join(rail, held);
    }
  }

  /** Names mislead where the supply is negative, as in PMOS logic. */
  #checkPolarity(): void {
    const { devices, flat, node } = this.#wiring;
    const ends = new Set(devices.transistors.flatMap(({ nodes }) => [nodes[0], nodes[2]]));
    for (const { part, nodes, volts = 0 } of devices.sources) {
      const [high, low] = volts > 0 ? nodes : nodes.toReversed();
      const isUpsideDown = node(low) === SUPPLY || (node(low) === GROUND && ends.has(low) && ends.has(high));
      if (volts === 0 || node(high) !== GROUND || !isUpsideDown || nodes.every((end) => this.#isPlaced(end)))
        continue;
      const [above, below] = [high, low].map((end) => flat.names[end]);
      const cause = `${excerpt(part.name)} holds ${excerpt(above)} above ${excerpt(below)}, against their names`;
      throw new InputError(`${cause}. Name the rails with --supply and --ground.`, part.at);
    }
  }
}
