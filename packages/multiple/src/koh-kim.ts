// Koh and Kim, "Multiple fault detection in combinational logic networks", section 4, steps 1 to 3.
// Steps 4 and 5, which add tests for masked faults, are `EscapeSearch.complete`.
import {
  type Circuit,
  controllingValueOf,
  faninsOf,
  inversionOf,
  isHidden,
  type Net,
} from "@symatpg/circuit";
import { isStem, nameOfGate } from "@symatpg/kbounded";
import {
  CircuitEncoder,
  encodeAnd,
  encodeOr,
  encodeXor,
  having,
  type Literal,
  type Solver,
  TRUE,
} from "@symatpg/sat";
import type { Context } from "./context.ts";
import { coneOf } from "./copies.ts";
import { fewestGroups } from "./fewest-groups.ts";

/** A checkpoint at the edge of a fan-out-free part. */
interface Leaf {
  /** The literals that say its net is 0, and 1, with its path to the part's root open. */
  readonly tested: readonly [Literal, Literal];
  /** The literal that says it has the value which drives the root towards 1. */
  readonly raising: Literal;
  /** 1 if its path inverts. */
  readonly inversion: number;
}

/** What one vector is to do, and the values that the paper's rule would like it to have beyond that. */
interface Test {
  readonly needs: Literal[];
  readonly wishes: Literal[];
}

/** A clause that says why the circuit is outside the method's class, if it is. */
export function objectionToKohKim({ netlist }: Circuit): string | undefined {
  for (let gate = netlist.inputCount; gate < netlist.netCount; gate++) {
    if (isHidden(netlist, gate)) return `${nameOfGate(netlist, gate)} is a cell`;
    if (faninsOf(netlist, gate).length > 1 && controllingValueOf(netlist.gates[gate]) < 0) {
      return `${nameOfGate(netlist, gate)} is an XOR`;
    }
  }
  return undefined;
}

export class KohKim {
  readonly #context: Context;
  readonly #solver: Solver;
  readonly #good: CircuitEncoder;

  constructor(context: Context) {
    this.#context = context;
    this.#solver = context.createSolver();
    this.#good = new CircuitEncoder(this.#solver, context.circuit.netlist);
  }

  /** The composite tests. The parts at the outputs go first, and the tests of the others are merged into theirs. */
  compose(): string[] {
    const { circuit } = this.#context;
    const composites: Test[] = [];
    for (const root of coneOf(circuit.netlist, [...circuit.outputs.keys()]).reverse()) {
      if (!this.#isRoot(root)) continue;
      const isSeen = this.#observabilityOf(root);
      // A test of a part counts only where the part's root is seen. If no vector does both, it is taken apart.
      const partial = this.#testsOfPart(root).flatMap(({ needs, wishes }) => {
        const pieces = this.#isPossible([isSeen, ...needs]) ? [needs] : needs.map((need) => [need]);
        return pieces.map((piece) => ({ needs: [isSeen, ...piece], wishes: [...wishes] }));
      });
      for (const test of this.#match(partial, composites)) this.#merge(test, composites);
    }
    const vectors = composites.map((test) => this.#vectorOf(test));
    this.#solver.dispose();
    return vectors;
  }

  /** Step 1: the circuit is cut at its inner stems. The branches of an input stay with the parts that they feed. */
  #isRoot(net: Net): boolean {
    const { circuit } = this.#context;
    const { observed, inputCount } = circuit.netlist;
    return observed[net] === 1 || (net >= inputCount && isStem(circuit, net));
  }

  /** Step 2: the T1 and T0 tests of a part. The free leaves are to have many 0s under T1, and many 1s under T0. */
  #testsOfPart(root: Net): Test[] {
    const leaves = this.#leavesOf(root);
    return [1, 0].flatMap((value) => {
      const faults = leaves.map(({ tested, inversion }) => tested[value ^ inversion]);
      const wishes = leaves.map(({ raising }) => having(raising, 1 - value));
      const groups = fewestGroups(faults, (literals) => this.#isPossible(literals));
      return groups.map((needs) => ({ needs, wishes }));
    });
  }

  #leavesOf(root: Net): Leaf[] {
    const { netlist } = this.#context.circuit;
    const leaves: Leaf[] = [];
    const pending = [{ net: root, isOpen: TRUE, inversion: 0 }];
    for (const { net, isOpen, inversion } of pending) {
      const fanins = Array.from(faninsOf(netlist, net));
      if (fanins.length === 0 || (net !== root && this.#isRoot(net))) {
        const literal = this.#good.literalOf(net);
        const tested = [
          encodeAnd(this.#solver, [isOpen, -literal]),
          encodeAnd(this.#solver, [isOpen, literal]),
        ] as const;
        leaves.push({ tested, raising: having(literal, 1 - inversion), inversion });
        continue;
      }
      const gate = netlist.gates[net];
      const passing = fanins.map((fanin) =>
        having(this.#good.literalOf(fanin), 1 - controllingValueOf(gate)),
      );
      fanins.forEach((fanin, k) => {
        const sides = encodeAnd(this.#solver, [isOpen, ...passing.toSpliced(k, 1)]);
        pending.push({ net: fanin, isOpen: sides, inversion: inversion ^ inversionOf(gate) });
      });
    }
    return leaves;
  }

  /** The literal that says inverting the net changes an output. */
  #observabilityOf(root: Net): Literal {
    const { netlist } = this.#context.circuit;
    if (netlist.observed[root]) return TRUE;
    const onNet = (net: Net, driven: Literal) => (net === root ? -driven : driven);
    const inverted = new CircuitEncoder(this.#solver, netlist, { base: this.#good, onNet });
    const differences = Array.from(netlist.outputs, (net) =>
      encodeXor(this.#solver, this.#good.literalOf(net), inverted.literalOf(net)),
    );
    return encodeOr(this.#solver, differences);
  }

  /** Step 3: merges as many of a part's tests as can be, each into a composite of its own, and gives the others. */
  #match(partial: readonly Test[], composites: readonly Test[]): Test[] {
    const guestOf = new Map<Test, Test>();
    const seat = (test: Test, asked: Set<Test>): boolean =>
      composites.some((host) => {
        if (asked.has(host) || !this.#areCompatible(test, host)) return false;
        asked.add(host);
        const rival = guestOf.get(host);
        if (rival !== undefined && !seat(rival, asked)) return false;
        guestOf.set(host, test);
        return true;
      });
    const others = partial.filter((test) => !seat(test, new Set()));
    for (const [host, guest] of guestOf) join(host, guest);
    return others;
  }

  /** Joins the first compatible test, or else stands alone, unless no vector meets its needs. */
  #merge(test: Test, tests: Test[]): void {
    const host = tests.find((other) => this.#areCompatible(test, other));
    if (host !== undefined) join(host, test);
    else if (this.#isPossible(test.needs)) tests.push(test);
  }

  #areCompatible(a: Test, b: Test): boolean {
    return this.#isPossible([...a.needs, ...b.needs]);
  }

  #vectorOf({ needs, wishes }: Test): string {
    const granted = [...new Set(wishes)];
    while (!this.#isPossible([...needs, ...granted])) {
      granted.splice(
        granted.findLastIndex((wish) => this.#solver.failed(wish)),
        1,
      );
    }
    return this.#context.fill(this.#good.cubeIn(this.#solver));
  }

  #isPossible(literals: readonly Literal[]): boolean {
    return this.#context.isSatisfiable(this.#solver, literals) === true;
  }
}

function join(host: Test, guest: Test): void {
  host.needs.push(...guest.needs);
  host.wishes.push(...guest.wishes);
}
