import {
  FreshNames,
  GROUND,
  SUPPLY,
  SwitchBuilder,
  type SwitchNetwork,
  type SwitchNode,
} from "@symatpg/circuit";
import { type CmosGate, FIRST_INPUT, type Leaf, type Realisation } from "./realisation.ts";
import { isBranch, leavesOf, type Tree } from "./tree.ts";

const namesOfRealisation = new WeakMap<Realisation, TransistorNames>();

/** A transistor's name. `MN3` and `MP3` are the third leaf's, and `MPRE2` and `MEVAL2` the second clocked stage's. */
export class TransistorNames {
  readonly #numbers: ReadonlyMap<Leaf | CmosGate, number>;
  readonly #kinds: ReadonlyMap<Leaf, CmosGate["kind"]>;

  static of(realisation: Realisation): TransistorNames {
    const names = namesOfRealisation.get(realisation) ?? new TransistorNames(realisation);
    namesOfRealisation.set(realisation, names);
    return names;
  }

  private constructor({ leaves, gates }: Realisation) {
    const numbered = (items: readonly (Leaf | CmosGate)[]) => items.map((item, k) => [item, k + 1] as const);
    this.#numbers = new Map([...numbered(leaves), ...numbered(gates.filter(isClocked))]);
    this.#kinds = new Map(
      gates.flatMap(({ kind, network }) => leavesOf(network).map((leaf) => [leaf, kind])),
    );
  }

  ofLeaf(leaf: Leaf, closedAt: 0 | 1): string {
    return `M${"PN"[closedAt]}${this.#numbers.get(leaf)}`;
  }

  /** A dual pair, or the one transistor of a clocked stage's block. */
  allOf(leaf: Leaf): string[] {
    const kind = this.#kinds.get(leaf);
    return [...(kind === "p" ? [] : [this.ofLeaf(leaf, 1)]), ...(kind === "n" ? [] : [this.ofLeaf(leaf, 0)])];
  }

  ofClock(gate: CmosGate, role: "PRE" | "EVAL"): string {
    return `M${role}${this.#numbers.get(gate)}`;
  }
}

export function isClocked({ kind }: CmosGate): boolean {
  return kind === "n" || kind === "p";
}

/** The transistor circuit. After the inputs come the clock, 1 to evaluate, and its inverse if p stages need it. */
export function transistorsOf(realisation: Realisation): SwitchNetwork {
  const { name, names, inputCount, gates } = realisation;
  const builder = new SwitchBuilder();
  const transistors = TransistorNames.of(realisation);
  for (const [k, signal] of names.slice(FIRST_INPUT).entries())
    builder[k < inputCount ? "input" : "node"](signal);
  for (const signal of realisation.outputs) builder.outputs.push(signal);
  const fresh = new FreshNames(names);
  const clocks = {
    n: gates.some(isClocked) ? builder.input(fresh.take("CLK")) : GROUND,
    p: gates.some(({ kind }) => kind === "p") ? builder.input(fresh.take("CLKB")) : GROUND,
  };
  const between = (): SwitchNode => builder.node(fresh.take(`x${builder.names.length}`));

  /** The n network is in series where the tree has AND. The p network is its dual. */
  function wire(tree: Tree<Leaf>, closedAt: 0 | 1, from: SwitchNode, to: SwitchNode): void {
    if (!isBranch(tree)) {
      builder.switches.push({
        name: transistors.ofLeaf(tree, closedAt),
        control: tree.signal,
        closedAt,
        from,
        to,
      });
    } else if ((tree.operator === "and") === (closedAt === 1)) {
      const joints = [from, ...tree.operands.slice(1).map(between), to];
      for (const [k, operand] of tree.operands.entries()) wire(operand, closedAt, joints[k], joints[k + 1]);
    } else {
      for (const operand of tree.operands) wire(operand, closedAt, from, to);
    }
  }

  for (const gate of gates) {
    const { kind, output, network } = gate;
    if (kind !== "n" && kind !== "p") {
      wire(network, 0, output, SUPPLY);
      wire(network, 1, output, GROUND);
      continue;
    }
    const [closedAt, other, start, end] =
      kind === "n" ? ([1, 0, SUPPLY, GROUND] as const) : ([0, 1, GROUND, SUPPLY] as const);
    const [control, foot] = [clocks[kind], between()];
    builder.switches.push({
      name: transistors.ofClock(gate, "PRE"),
      control,
      closedAt: other,
      from: output,
      to: start,
    });
    wire(network, closedAt, output, foot);
    builder.switches.push({
      name: transistors.ofClock(gate, "EVAL"),
      control,
      closedAt,
      from: foot,
      to: end,
    });
  }
  return builder.build(name);
}
