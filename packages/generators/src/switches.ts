import {
  GROUND,
  InputError,
  SUPPLY,
  SwitchBuilder,
  type SwitchNetwork,
  type SwitchNode,
} from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";

/** An ALU in CMOS transistors, or a square grid of switches between two corners. */
export type SwitchKind = "alu" | "grid";

const MOST = { alu: 4096, grid: 32 };

/**
 * Makes a switch network. `bits` is the ALU's width (default: 32), or the number of nodes along a side
 * of the grid (default: 6).
 * @throws InputError if the size is out of range.
 */
export function generateSwitches(
  kind: SwitchKind,
  options: { readonly bits?: number | undefined } = {},
): SwitchNetwork {
  checkOptions(options, { bits: Is.numeric });
  if (!Object.hasOwn(MOST, kind)) throw new InputError(`cannot generate "${kind}". The kinds are alu, grid.`);
  const { bits: size = kind === "alu" ? 32 : 6 } = options;
  const least = kind === "alu" ? 1 : 2;
  if (!Number.isInteger(size) || size < least || size > MOST[kind]) {
    throw new InputError(
      `bits for "${kind}" must be a whole number from ${least} to ${MOST[kind]}, not ${size}.`,
    );
  }
  const builder = new SwitchBuilder();
  if (kind === "alu") buildAlu(builder, size);
  else buildGrid(builder, size);
  return builder.build(`${kind}${size}`);
}

/** Each switch has an input of its own: `h2_3` leads right from the node in row 2 and column 3, `v2_3` down. */
function buildGrid(builder: SwitchBuilder, side: number): void {
  const nodes = Array.from({ length: side * side }, (_, k) => builder.node(String(k + 1)));
  const join = (input: string, from: SwitchNode, to: SwitchNode): void => {
    const name = `${input}<${builder.names[from]},${builder.names[to]}>`;
    builder.switches.push({ name, control: builder.input(input), closedAt: 1, from, to });
  };
  nodes.forEach((node, k) => {
    const [row, column] = [Math.floor(k / side) + 1, (k % side) + 1];
    if (column < side) join(`h${row}_${column}`, node, nodes[k + 1]);
    if (row < side) join(`v${row}_${column}`, node, nodes[k + side]);
  });
  const output = builder.node("F");
  builder.terminals.push({ output, from: nodes[0], to: nodes[nodes.length - 1] });
  builder.outputs.push(output);
}

/**
 * With `b` inverted if `sub` is 1, `op1 op0` selects a + b + cin (00), a XOR b (01), a AND b (10) or a OR b (11).
 * The carries are mirror gates, which are not series-parallel duals, and the selector is of transmission gates.
 */
function buildAlu(builder: SwitchBuilder, bits: number): void {
  const cells = new Cells(builder);
  const word = (name: string) => Array.from({ length: bits }, (_, bit) => builder.input(`${name}${bit}`));
  const [a, b] = [word("a"), word("b")];
  let carry = builder.input("cin");
  const [sub, op0, op1] = ["sub", "op0", "op1"].map((name) => builder.input(name));
  const [notOp0, notOp1] = [cells.not("nop0", op0), cells.not("nop1", op1)];
  const results = a.map((x, bit) => {
    const y = cells.xor(`y${bit}`, b[bit], sub);
    const nand = cells.nand(`nand${bit}`, x, y);
    const nor = cells.nor(`nor${bit}`, x, y);
    const half = cells.xor(`half${bit}`, x, y);
    const sum = cells.xor(`sum${bit}`, half, carry);
    carry = cells.not(bit === bits - 1 ? "cout" : `c${bit + 1}`, cells.minority(`nc${bit + 1}`, x, y, carry));
    const choices = [sum, half, cells.not(`and${bit}`, nand), cells.not(`or${bit}`, nor)];
    const [m0, m1, m2, m3] = choices.map((choice, k) => cells.not(`m${bit}_${k}`, choice));
    const arithmetic = cells.select(`low${bit}`, op0, notOp0, m0, m1);
    const logic = cells.select(`high${bit}`, op0, notOp0, m2, m3);
    return cells.not(`f${bit}`, cells.select(`nf${bit}`, op1, notOp1, arithmetic, logic));
  });
  builder.outputs.push(...results, carry, cells.not("zero", cells.any("any", results)));
}

/** Static CMOS cells. Each makes a node of the given name and returns it. */
class Cells {
  readonly #builder: SwitchBuilder;

  constructor(builder: SwitchBuilder) {
    this.#builder = builder;
  }

  not(name: string, x: SwitchNode): SwitchNode {
    return this.#gate(name, [[x]], [[x]]);
  }

  nand(name: string, x: SwitchNode, y: SwitchNode): SwitchNode {
    return this.#gate(name, [[x], [y]], [[x, y]]);
  }

  nor(name: string, x: SwitchNode, y: SwitchNode): SwitchNode {
    return this.#gate(name, [[x, y]], [[x], [y]]);
  }

  xor(name: string, x: SwitchNode, y: SwitchNode): SwitchNode {
    const neither = this.nor(`${name}_nor`, x, y);
    const output = this.#builder.node(name);
    const between = this.#builder.node(`${name}_p`);
    this.#chains(0, SUPPLY, between, [[x], [y]]);
    this.#chains(0, between, output, [[neither]]);
    this.#chains(1, GROUND, output, [[x, y], [neither]]);
    return output;
  }

  /** NOT (x y + z (x + y)), with the same network above and below. */
  minority(name: string, x: SwitchNode, y: SwitchNode, z: SwitchNode): SwitchNode {
    const output = this.#builder.node(name);
    for (const closedAt of [0, 1] as const) {
      const rail = closedAt === 0 ? SUPPLY : GROUND;
      const between = this.#builder.node(`${name}_${"pn"[closedAt]}`);
      this.#chains(closedAt, rail, between, [[x], [y]]);
      this.#chains(closedAt, between, output, [[z]]);
      this.#chains(closedAt, rail, output, [[x, y]]);
    }
    return output;
  }

  select(name: string, by: SwitchNode, notBy: SwitchNode, at0: SwitchNode, at1: SwitchNode): SwitchNode {
    const output = this.#builder.node(name);
    this.#chains(0, at0, output, [[by]]);
    this.#chains(1, at0, output, [[notBy]]);
    this.#chains(0, at1, output, [[notBy]]);
    this.#chains(1, at1, output, [[by]]);
    return output;
  }

  /** The OR of the nodes, as a balanced tree. */
  any(name: string, nodes: readonly SwitchNode[]): SwitchNode {
    if (nodes.length === 1) return nodes[0];
    const middle = nodes.length >> 1;
    const [low, high] = [
      this.any(`${name}0`, nodes.slice(0, middle)),
      this.any(`${name}1`, nodes.slice(middle)),
    ];
    return this.not(name, this.nor(`n${name}`, low, high));
  }

  #gate(name: string, up: readonly SwitchNode[][], down: readonly SwitchNode[][]): SwitchNode {
    const output = this.#builder.node(name);
    this.#chains(0, SUPPLY, output, up);
    this.#chains(1, GROUND, output, down);
    return output;
  }

  /** Parallel chains of transistors in series, each given by its gates. */
  #chains(closedAt: 0 | 1, start: SwitchNode, end: SwitchNode, chains: readonly SwitchNode[][]): void {
    const builder = this.#builder;
    for (const chain of chains) {
      let from = start;
      chain.forEach((control, k) => {
        const number = builder.switches.length + 1;
        const to = k === chain.length - 1 ? end : builder.node(`x${number}`);
        builder.switches.push({ name: `M${number}`, control, closedAt, from, to });
        from = to;
      });
    }
  }
}
