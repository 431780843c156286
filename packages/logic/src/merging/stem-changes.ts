import { controllingValueOf, faninsOf, inversionOf, type Net, type Netlist } from "@symatpg/circuit";
import type { CircuitTerms } from "../circuit-terms.ts";
import { ALWAYS, NEVER, not, type Term } from "../terms.ts";
import type { Merger } from "./merger.ts";
import { factorsOf } from "./products.ts";
import { TUNING } from "./tuning.ts";
import { type Network, type Parity, parityOf } from "./window.ts";

/**
 * When nets change as a stem is inverted, given that some conditions fail. A change is built from the changes
 * before it, so it vanishes with them, and it crosses a parity as it is, however that is drawn.
 */
export class StemChanges {
  /** Pins looked at. It is the same on every machine. */
  steps = 0;
  readonly #circuit: CircuitTerms;
  readonly #merger: Merger;
  readonly #network: Network;
  readonly #parities = new Map<Net, Parity | undefined>();
  readonly #changes: Int32Array;
  /** By net, the time at which its change was found. The clock ticks whenever the assumptions change. */
  readonly #foundAt: Int32Array;
  readonly #stemOf: Int32Array;
  #failing = new Set<Term>();
  #stem = 0;
  #mostFailures = 0;
  #now = 0;
  /** Since then no assumption has been dropped, so a net that was found not to change still does not. */
  #lastDrop = 0;

  constructor(circuit: CircuitTerms, merger: Merger) {
    const { netCount } = circuit.netlist;
    this.#circuit = circuit;
    this.#merger = merger;
    this.#network = gatesOf(circuit.netlist);
    this.#changes = new Int32Array(netCount);
    this.#foundAt = new Int32Array(netCount);
    this.#stemOf = new Int32Array(netCount).fill(-1);
  }

  /** Nets outside `region` are taken to keep their values. */
  invert(stem: Net, region: readonly Net[]): void {
    this.#stem = stem;
    for (const gate of region) this.#stemOf[gate] = stem;
    this.#mostFailures = this.#merger.failures + TUNING.failuresAStem;
    this.#failing = new Set();
    this.#lastDrop = ++this.#now;
  }

  /** From here on, changes need to be right only where the `conditions` all fail. */
  assumeFailing(conditions: readonly Term[]): void {
    const { terms } = this.#circuit;
    const failing = new Set(conditions);
    for (const condition of conditions) {
      if (condition & 1) for (const factor of factorsOf(terms, not(condition))) failing.add(not(factor));
    }
    const isKept = [...this.#failing].every((condition) => failing.has(condition));
    if (!isKept || failing.size > this.#failing.size) this.#now++;
    if (!isKept) this.#lastDrop = this.#now;
    this.#failing = failing;
  }

  at(target: Net): Term {
    for (const stack = [target]; stack.length > 0; ) {
      const net = stack[stack.length - 1];
      if (this.#known(net) !== undefined) {
        stack.pop();
        continue;
      }
      const parity = this.#parityAt(net);
      const fanins = parity?.leaves ?? this.#network.faninsOf(net);
      const height = stack.length;
      for (const fanin of fanins) if (this.#known(fanin) === undefined) stack.push(fanin);
      if (stack.length > height) continue;
      this.steps += fanins.length;
      const controlling = parity ? -1 : controllingValueOf(this.#circuit.netlist.gates[net]);
      const change = controlling < 0 ? this.#ofParity(fanins) : this.#ofProduct(fanins, controlling);
      this.#changes[net] = this.#simplified(change);
      this.#foundAt[net] = this.#now;
    }
    return this.#known(target) as Term;
  }

  #known(net: Net): Term | undefined {
    if (net === this.#stem) return ALWAYS;
    if (this.#stemOf[net] !== this.#stem) return NEVER;
    const change = this.#changes[net];
    return this.#foundAt[net] >= (change === NEVER ? this.#lastDrop : this.#now) ? change : undefined;
  }

  /** A parity is broken by a stem within it. */
  #parityAt(net: Net): Parity | undefined {
    if (!this.#parities.has(net)) {
      const isProduct = controllingValueOf(this.#circuit.netlist.gates[net]) >= 0;
      this.#parities.set(net, isProduct ? parityOf(this.#network, net) : undefined);
    }
    const parity = this.#parities.get(net);
    return parity?.inner.includes(this.#stem) ? undefined : parity;
  }

  #ofParity(fanins: readonly Net[]): Term {
    return fanins.reduce((sum, fanin) => this.#circuit.terms.xor(sum, this.#known(fanin) as Term), NEVER);
  }

  #ofProduct(fanins: readonly Net[], controlling: number): Term {
    const { terms, good } = this.#circuit;
    const moving = fanins.filter((fanin) => this.#known(fanin) !== NEVER);
    if (moving.length === 0) return NEVER;
    const factorOf = (fanin: Net): Term => good[fanin] ^ controlling;
    const sides = fanins.filter((fanin) => this.#known(fanin) === NEVER).map(factorOf);
    const passes = terms.all(sides.map((side) => this.#assumed(side)));
    if (moving.length === 1) return terms.and(passes, this.#known(moving[0]) as Term);
    const before = terms.all(moving.map(factorOf));
    const after = terms.all(moving.map((fanin) => terms.xor(factorOf(fanin), this.#known(fanin) as Term)));
    return terms.and(passes, terms.xor(before, after));
  }

  #simplified(change: Term): Term {
    const plain = this.#assumed(change);
    return this.#merger.failures < this.#mostFailures ? this.#assumed(this.#merger.merged(plain)) : plain;
  }

  #assumed(term: Term): Term {
    if (term <= ALWAYS) return term;
    return this.#failing.has(term) ? NEVER : this.#failing.has(not(term)) ? ALWAYS : term;
  }
}

function gatesOf(netlist: Netlist): Network {
  const known = new Array<Net[] | undefined>(netlist.netCount);
  const fanins = (net: Net): Net[] => {
    known[net] ??= Array.from(faninsOf(netlist, net));
    return known[net];
  };
  return {
    faninsOf: fanins,
    evaluate(gate, tableOf) {
      const controlling = controllingValueOf(netlist.gates[gate]);
      const table =
        controlling < 0
          ? fanins(gate).reduce((sum, fanin) => sum ^ tableOf(fanin), 0)
          : fanins(gate).reduce((all, fanin) => all & (tableOf(fanin) ^ -controlling), -1) ^ -controlling;
      return table ^ -inversionOf(netlist.gates[gate]);
    },
  };
}
