import type { Line, Net } from "@symatpg/circuit";
import type { Changes, Copy } from "./copy.ts";
import { not, type Term } from "./terms.ts";

/** Two copies of a circuit side by side, and the conditions that they differ. */
export class Miter {
  readonly first: Copy;
  readonly second: Copy;
  /** The lines at which a difference can begin, if both copies have the same inputs. */
  readonly sources: readonly Line[];

  /** A copy beside a changed one, or two that are changed in different ways. */
  static of(good: Copy, changes: Changes, rival?: Changes): Miter {
    const sources = new Set([...changes.keys(), ...(rival?.keys() ?? [])]);
    return new Miter(rival === undefined ? good : good.with(rival), good.with(changes), [...sources]);
  }

  constructor(first: Copy, second: Copy, sources: readonly Line[] = []) {
    this.first = first;
    this.second = second;
    this.sources = sources;
  }

  differsAtNet(net: Net): Term {
    return this.first.terms.xor(this.first.atNet(net), this.second.atNet(net));
  }

  differsAtColumn(column: number): Term {
    return this.first.terms.xor(this.first.atColumn(column), this.second.atColumn(column));
  }

  /** The condition that one of these output columns differs. By default they are all. */
  differs(columns: Iterable<number> = this.first.circuit.netlist.outputs.keys()): Term {
    return not(this.first.terms.all(Array.from(columns, (column) => not(this.differsAtColumn(column)))));
  }
}
