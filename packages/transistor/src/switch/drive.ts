import type { Bdd, BddManager } from "@symatpg/bdd";
import type { Stage, SwitchNode } from "@symatpg/circuit";
import type { Algebra, Elimination, Spread } from "./elimination.ts";
import { isKnown, type Level, type NodeState, type Settled } from "./levels.ts";

/** For each place of a stage, the vectors under which it is joined to a 1 and to a 0. */
export interface Reach {
  readonly high: readonly Bdd[];
  readonly low: readonly Bdd[];
}

/**
 * What the sources, loads and charges of a stage make of its nodes, once the state of each switch is given. A source
 * is stronger than a load, and a load than a charge. Only results hold charge: the nodes between transistors are
 * taken to be too small to disturb them. A switch with an unknown control may be closed or not, and a value is
 * known only if it holds either way.
 */
export class Drive {
  readonly #manager: BddManager;
  readonly #stage: Stage;
  readonly #elimination: Elimination;
  readonly #algebra: Algebra<Bdd>;
  readonly #nowhere: Reach;

  constructor(manager: BddManager, stage: Stage, elimination: Elimination) {
    this.#manager = manager;
    this.#stage = stage;
    this.#elimination = elimination;
    this.#algebra = { never: manager.zero, isNever: (set) => set.isEmpty(), and, or };
    const empty = Array.from(elimination.placeOf, () => manager.zero);
    this.#nowhere = { high: empty, low: empty };
  }

  place(node: SwitchNode): number {
    return this.#elimination.placeOf.get(node) as number;
  }

  through(closed: readonly Bdd[]): Spread<Bdd> {
    return this.#elimination.under(this.#algebra, closed);
  }

  /** Where closed switches join the two nodes. */
  conduction(spread: Spread<Bdd>, from: SwitchNode, to: SwitchNode): Bdd {
    return spread(this.#nowhere.high.with(this.place(from), this.#manager.one), this.place(to))[
      this.place(to)
    ];
  }

  /** Spreads each node's 1 and 0 from where its level has them. */
  reach(spread: Spread<Bdd>, seeds: Iterable<readonly [SwitchNode, Level]>): Reach {
    const [high, low] = [[...this.#nowhere.high], [...this.#nowhere.low]];
    let isSeeded = false;
    for (const [node, { one, zero }] of seeds) {
      const place = this.place(node);
      high[place] = or(high[place], one);
      low[place] = or(low[place], zero);
      isSeeded ||= !one.isEmpty() || !zero.isEmpty();
    }
    return isSeeded ? { high: spread(high), low: spread(low) } : this.#nowhere;
  }

  reachOfLoads(spread: Spread<Bdd>): Reach {
    const { one, zero } = this.#manager;
    const levels = [
      { one: zero, zero: one },
      { one, zero },
    ];
    return this.reach(
      spread,
      this.#stage.loads.map(({ node, value }) => [node, levels[value]]),
    );
  }

  /** `controls` has `one` where each switch is closed, and `zero` where it is open. */
  settle(
    controls: readonly Level[],
    sources: readonly (readonly [SwitchNode, Level])[],
    charges: ReadonlyMap<SwitchNode, Level> | undefined,
  ): Settled {
    const isCertain = controls.every(isKnown) && sources.every(([, level]) => isKnown(level));
    const closed = controls.map(({ one }) => one);
    const mayBeClosed = isCertain ? closed : controls.map(({ zero }) => zero.not());
    const spread = this.through(closed);
    const sure = this.reach(spread, sources);
    const maybe = isCertain
      ? sure
      : this.reach(
          this.through(mayBeClosed),
          sources.map(([node, level]) => [node, possible(level)]),
        );
    /** Nothing gets past a node that something stronger certainly holds. */
    const beside = (...stronger: Reach[]): Spread<Bdd> => {
      if (isCertain) return spread;
      const isFree = (place: number) => joined(place, ...stronger).not();
      return this.through(
        this.#elimination.ends.map(([a, b], k) => mayBeClosed[k].and(isFree(a)).and(isFree(b))),
      );
    };
    const sureLoad = this.reachOfLoads(spread);
    const maybeLoad = isCertain || sureLoad === this.#nowhere ? sureLoad : this.reachOfLoads(beside(sure));

    const undriven = this.#stage.results.map((node) => joined(this.place(node), sure, sureLoad).not());
    const held = this.#stage.results.map((node, k): [SwitchNode, Level] => {
      const charge = charges?.get(node);
      const { one, zero } = charge === undefined ? { one: undriven[k], zero: undriven[k] } : possible(charge);
      return [node, { one: and(one, undriven[k]), zero: and(zero, undriven[k]) }];
    });
    const maybeCharge = undriven.every((set) => set.isEmpty())
      ? this.#nowhere
      : this.reach(beside(sure, sureLoad), held);

    /** The strongest thing that may reach the place has this value, and nothing as strong has the other. */
    const holds = (place: number, value: keyof Reach, other: keyof Reach): Bdd => {
      const weakly = or(sureLoad[value][place], maybeCharge[other][place].not());
      const unopposed = or(sure[value][place], without(weakly, maybeLoad[other][place]));
      return without(unopposed, maybe[other][place]);
    };
    const results = this.#stage.results.map((node, k): NodeState => {
      const place = this.place(node);
      return {
        one: holds(place, "high", "low"),
        zero: holds(place, "low", "high"),
        undriven: undriven[k],
        floating: isCertain ? undriven[k] : without(undriven[k], joined(place, maybe, maybeLoad)),
        fighting: and(sure.high[place], sure.low[place]),
      };
    });
    const drawsCurrent = this.#clash(closed, sure);
    const mayClash = isCertain ? drawsCurrent : this.#clash(mayBeClosed, maybe);
    return { results, drawsCurrent, mayDrawCurrent: or(mayClash, this.#loadCurrent(maybe, maybeLoad)) };
  }

  /** Every path from a 1 to a 0 ends in a closed switch at a source of 0. */
  #clash(closed: readonly Bdd[], { high, low }: Reach): Bdd {
    const firstSource = this.#stage.nodes.length;
    const into = (end: number, other: number, position: number): Bdd =>
      end < firstSource || end === other
        ? this.#manager.zero
        : and(and(low[end], high[other]), closed[position]);
    return this.#elimination.ends.reduce(
      (clash, [a, b], position) => or(clash, or(into(a, b, position), into(b, a, position))),
      this.#manager.zero,
    );
  }

  #loadCurrent(sources: Reach, loads: Reach): Bdd {
    return this.#stage.loads.reduce((set, { node, value }) => {
      const other = value ? "low" : "high";
      return set.or(sources[other][this.place(node)]).or(loads[other][this.place(node)]);
    }, this.#manager.zero);
  }
}

/** Where the level may be 1, and where it may be 0. */
function possible({ one, zero }: Level): Level {
  return { one: zero.not(), zero: one.not() };
}

function joined(place: number, ...reaches: Reach[]): Bdd {
  return reaches.map(({ high, low }) => or(high[place], low[place])).reduce(or);
}

// Most operands here are empty, and these three then make no new handle.
function and(a: Bdd, b: Bdd): Bdd {
  return a.isEmpty() ? a : b.isEmpty() ? b : a.and(b);
}

function or(a: Bdd, b: Bdd): Bdd {
  return a.isEmpty() ? b : b.isEmpty() ? a : a.or(b);
}

function without(a: Bdd, b: Bdd): Bdd {
  return b.isEmpty() ? a : a.and(b.not());
}
