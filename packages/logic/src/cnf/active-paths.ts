// Larrabee's active clauses, from "Test Pattern Generation Using Boolean Satisfiability". A test makes the two copies
// of a miter differ all along some path from a fault to an output. Saying so is logically idle, but it lets the
// solver see at once when every such path is blocked.
import {
  AT_OUTPUTS,
  controllingValueOf,
  findDominators,
  firstNetOf,
  type Net,
  type Netlist,
  NONE,
  UNOBSERVABLE,
} from "@symatpg/circuit";
import type { Miter } from "../miter.ts";
import type { Term } from "../terms.ts";
import type { Encoder } from "./encoder.ts";
import type { Literal } from "./formula.ts";

/** An output, with its term in each copy. They differ if `literal` is true. */
export interface Ending {
  readonly literal: Literal;
  readonly pair: readonly [Term, Term];
}

/**
 * Demands that a miter's outputs differ. A net is active if it lies on the path. It is an *exit* until a clause says
 * that the path must go on from it, so the clauses so far are necessary for a test, and with all exits shut they are
 * sufficient.
 */
export class ActivePaths {
  readonly endings: Ending[] = [];
  /** Oldest first. */
  readonly exits = new Set<Net>();
  readonly #encoder: Encoder;
  readonly #miter: Miter;
  readonly #routes: Routes;
  readonly #active = new Map<Net, Literal>();

  constructor(encoder: Encoder, miter: Miter) {
    const { first, second, sources } = miter;
    const { netlist, lineTable } = first.circuit;
    this.#encoder = encoder;
    this.#miter = miter;
    this.#routes = routesOf(netlist);
    const { dominator } = this.#routes;
    const sites = new Set<Net>();
    for (const line of sources) {
      const column = lineTable.column[line];
      const site = firstNetOf(netlist, lineTable, line);
      if (column !== NONE) {
        const pair = [first.atColumn(column), second.atColumn(column)] as const;
        this.endings.push({ literal: this.#differing(pair), pair });
      } else if (dominator[site] !== UNOBSERVABLE) sites.add(site);
    }
    const starts = this.endings.map(({ literal }) => literal);
    encoder.formula.addClause([...starts, ...Array.from(sites, (site) => this.activeOf(site))]);
    if (starts.length > 0 || sites.size !== 1) return;
    // With one place to start from, the path crosses each of its dominators.
    for (let [net] = sites; net >= 0; net = dominator[net]) encoder.formula.addClause([this.activeOf(net)]);
  }

  /** How many nets may be active so far. */
  get size(): number {
    return this.#active.size;
  }

  activeOf(net: Net): Literal {
    return this.#active.get(net) ?? this.#add(net);
  }

  /** Extends the oldest exits, until `size` nets may be active or there is no exit left. */
  widen(size: number): void {
    for (const exit of this.exits) {
      if (this.size >= size) return;
      this.#extend(exit);
    }
  }

  /** Extends a shortest path from the net to an output. */
  extendToOutput(start: Net): void {
    const { wayOut } = this.#routes;
    for (let net = start; net >= 0 && this.#active.has(net); net = wayOut[net]) this.#extend(net);
  }

  /** If an exit is active, so is one of the gates that it feeds. */
  #extend(net: Net): void {
    if (!this.exits.delete(net)) return;
    const { fanoutStart, fanoutPins, pinGate } = this.#miter.first.circuit.netlist;
    const clause = [-this.activeOf(net)];
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      const gate = pinGate[fanoutPins[k]];
      if (this.#routes.dominator[gate] !== UNOBSERVABLE) clause.push(this.activeOf(gate));
    }
    this.#encoder.formula.addClause(clause);
  }

  #add(net: Net): Literal {
    const { first, second, sources } = this.#miter;
    const pair = [first.atNet(net), second.atNet(net)] as const;
    const active = this.#differing(pair);
    this.#active.set(net, active);
    if (pair[0] === pair[1]) return active;
    if (!sources.includes(first.circuit.lineTable.ofNet[net])) this.#openSideInputs(net, active);
    if (this.#isShown(net)) this.endings.push({ literal: active, pair });
    else this.exits.add(net);
    return active;
  }

  /** A new variable, which is true only if the terms differ. */
  #differing(pair: readonly [Term, Term]): Literal {
    const encoder = this.#encoder;
    const active = encoder.formula.newVariable();
    const [a, b] = [encoder.literalOf(pair[0]), encoder.literalOf(pair[1])];
    encoder.formula.addClause([-active, a, b]);
    encoder.formula.addClause([-active, -a, -b]);
    return active;
  }

  /** An input that is the same in both copies must not control an active gate. */
  #openSideInputs(gate: Net, active: Literal): void {
    const { first, second } = this.#miter;
    const { gates, pinStart } = first.circuit.netlist;
    const controlling = controllingValueOf(gates[gate]);
    if (controlling < 0) return;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const side = first.atPin(pin);
      if (side !== second.atPin(pin)) continue;
      this.#encoder.formula.addClause([-active, this.#encoder.literalOf(side ^ controlling)]);
    }
  }

  /** Whether some output column shows the net, and not a change on a branch of its own. */
  #isShown(net: Net): boolean {
    const { first, sources } = this.#miter;
    const { netlist, lineTable } = first.circuit;
    if (!netlist.observed[net]) return false;
    const hiding = sources.filter((line) => lineTable.net[line] === net && lineTable.column[line] !== NONE);
    const shows = (output: Net, column: number) =>
      output === net && !hiding.includes(lineTable.ofColumn[column]);
    return hiding.length === 0 || netlist.outputs.some(shows);
  }
}

interface Routes {
  /** As `findDominators` gives them. */
  readonly dominator: Int32Array;
  /** For each net, the next gate on a shortest way to an output, or `AT_OUTPUTS`. */
  readonly wayOut: Int32Array;
}

const knownRoutes = new WeakMap<Netlist, Routes>();

function routesOf(netlist: Netlist): Routes {
  const routes = knownRoutes.get(netlist) ?? {
    dominator: findDominators(netlist),
    wayOut: findWaysOut(netlist),
  };
  knownRoutes.set(netlist, routes);
  return routes;
}

function findWaysOut({ netCount, observed, fanoutStart, fanoutPins, pinGate }: Netlist): Int32Array {
  const wayOut = new Int32Array(netCount).fill(AT_OUTPUTS);
  const distance = new Int32Array(netCount);
  for (let net = netCount - 1; net >= 0; net--) {
    if (observed[net]) continue;
    distance[net] = netCount;
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      const gate = pinGate[fanoutPins[k]];
      if (distance[gate] + 1 >= distance[net]) continue;
      distance[net] = distance[gate] + 1;
      wayOut[net] = gate;
    }
  }
  return wayOut;
}
