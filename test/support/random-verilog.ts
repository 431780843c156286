// Seeded Verilog designs that exercise the rules of width and sign.
import { Random } from "@symatpg/circuit";

export interface RandomDesign {
  readonly top: string;
  readonly text: string;
  /**
   * The same for a simulator. Icarus does not widen an expression to its port, as the standard asks, so here each goes
   * through a wire of the port's width.
   */
  readonly reference: string;
  /** The widths of the top's ports, in order. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** A net or a parameter. It has no range here if an override may change that. */
interface Name {
  readonly name: string;
  readonly range?: readonly [number, number] | undefined;
}

interface Context {
  readonly parameters: readonly Name[];
  /** None in a constant. */
  readonly nets: readonly Name[];
  /** In a concatenation every number needs a size. */
  readonly isSized?: boolean;
}

const UNARY = "~ - + ! & | ^ ~& ~| ~^".split(" ");
const BINARY = "+ - + - & | ^ ~^ == != === !== < <= > >= && ||".split(" ");
const SHIFTS = "<< >> <<< >>> >>>".split(" ");

const widthOf = ({ range = [0, 0] }: Name) => Math.abs(range[0] - range[1]) + 1;
const rangeText = ({ range }: Name) => (range ? `[${range.join(":")}]` : "");

export function randomDesign(seed: number): RandomDesign {
  return new Author(seed).design();
}

class Author {
  readonly #seed: number;
  readonly #random: Random;

  constructor(seed: number) {
    this.#seed = seed;
    this.#random = new Random(seed);
  }

  design(): RandomDesign {
    const [top, middle, leaf] = ["top", "middle", "leaf"].map((name) => `${name}${this.#seed}`);
    const { parameters, lists } = this.#parameters("T", ["parameter", "localparam"]);
    const inputs = this.#nets("i", 3, 4);
    const wires = this.#nets("w", 2, 7);
    const results = this.#nets("r", 4, 9);
    const outputs = [...this.#nets("o", 4, 9), ...this.#nets("v", 1, 4), ...this.#nets("k", 3, 40)];
    const constants = { parameters, nets: [] };
    const early = { parameters, nets: inputs };
    const late = { parameters, nets: [...inputs, ...wires, ...results] };
    const inner = this.#leaf(leaf);
    const override = () => this.#expression(constants, 1);
    const [formula, input, wire] = [
      this.#expression(early, 1),
      this.#random.pick(inputs).name,
      this.#random.pick(wires).name,
    ];
    const body = [
      `module ${top} (${[...this.#declared("input", inputs), ...this.#declared("output", outputs)].join(", ")});`,
      ...lists.map((list) => `${list};`),
      ...this.#declared("wire", results).map((net) => `${net};`),
      ...this.#declared("wire", wires).map((net) => `${net} = ${this.#expression(early, 2)};`),
      `${leaf} #(.P1(${override()}), .W(${1 + this.#random.below(5)})) u1 (.y(r1), .a(${wire}), .b(i0));`,
      `${leaf} #(.P1(${override()})) u2 (i1, ${this.#number(true)}, r2);`,
      `${middle} #(${override()}) u3 (i2, r3);`,
      `defparam u2.P0 = ${override()}, u3.u.P1 = ${override()};`,
      ...outputs
        .slice(0, 3)
        .map(({ name }) => `assign ${name} = ${this.#expression(late, 2 + this.#random.below(2))};`),
      `assign o3 = ${results.map(({ name }) => `$unsigned(${name})`).join(" ^ ")};`,
      `assign v0 = ${this.#chosenBySignal(late)};`,
      ...outputs.slice(5).map(({ name }) => `assign ${name} = ${this.#expression(constants, 3)};`),
    ];
    const instance = `${leaf} #(${1 + this.#random.below(5)}, ${override()}, ${override()}) u0`;
    const below = `${inner.text}
module ${middle} #(parameter M = 1) (input [3:0] a, output signed [2:0] y);
  ${leaf} #(.P0(M)) u (a, a[1:0], y);
endmodule`;
    const text = (connection: string) => `${below}\n${[...body, connection].join("\n  ")}\nendmodule\n`;
    return {
      top,
      text: text(`${instance} (${input}, ${formula}, r0);`),
      reference: text(`wire ${rangeText(inner.b)} b = ${formula}; ${instance} (${input}, b, r0);`),
      inputs: inputs.map(widthOf),
      outputs: outputs.map(widthOf),
    };
  }

  #leaf(name: string): { text: string; b: Name } {
    const { parameters, lists } = this.#parameters("P", ["parameter", "parameter"]);
    const [b] = this.#nets("b", 1, 5).map((net) => ({ ...net, name: "b" }));
    const context = { parameters: [...parameters, { name: "W" }], nets: [{ name: "a" }, b] };
    const ports = [
      `input ${this.#sign()} [W-1:0] a`,
      ...this.#declared("input", [b]),
      `output ${this.#sign()} [${this.#random.pick(["W:0", "0:2*W-1", "$clog2(W+1):0", "W/2:-1"])}] y`,
    ];
    const all = ["parameter W = 3", ...lists];
    const header = this.#random.below(2)
      ? `#(${all.join(", ")}) (${ports.join(", ")});`
      : `(a, b, y);\n  ${[...all, ...ports].join(";\n  ")};`;
    const logic = `${this.#expression(context, 2)} ${this.#random.pick(["^", "+"])} ${this.#random.pick(["{W{a[W-1]}}", "a", "P0", "P1"])}`;
    return { text: `module ${name} ${header}\n  assign y = ${logic};\nendmodule`, b };
  }

  /** A list of two parameters for each keyword. */
  #parameters(prefix: string, keywords: readonly string[]): { parameters: Name[]; lists: string[] } {
    const parameters: Name[] = [];
    const lists = keywords.map((keyword) => {
      const kind = this.#random.below(5);
      const range = kind < 2 ? this.#range(this.#random.pick([3, 6, 40])) : undefined;
      const type = kind === 2 ? "integer" : `${this.#sign()} ${rangeText({ name: "", range })}`;
      const assignments = [0, 1].map(() => {
        const value = this.#expression({ parameters, nets: [] }, this.#random.below(3));
        parameters.push({ name: `${prefix}${parameters.length}`, range });
        return `${parameters.at(-1)?.name} = ${value}`;
      });
      return `${keyword} ${type} ${assignments.join(", ")}`;
    });
    return { parameters, lists };
  }

  #expression(context: Context, depth: number): string {
    if (depth === 0) return this.#operand(context);
    const operand = (within = context) => this.#expression(within, this.#random.below(3) ? depth - 1 : 0);
    const constant = () => operand({ ...context, nets: [] });
    const sized = () => operand({ ...context, isSized: true });
    return this.#random.pick([
      () => `(${this.#random.pick(UNARY)}${operand()})`,
      () => `(${operand()} ${this.#random.pick(BINARY)} ${operand()})`,
      () => `(${operand()} ${this.#random.pick(BINARY)} ${operand()})`,
      () =>
        `(${operand()} ${this.#random.pick(BINARY)} ${this.#operand(context)} ${this.#random.pick(BINARY)} ${this.#operand(context)})`,
      () =>
        `(${operand()} ${this.#random.pick(SHIFTS)} ${this.#random.below(2) ? this.#random.below(5) : `(${this.#operand(context)} & 3'd7)`})`,
      () => `(${operand()} ? ${operand()} : ${operand()})`,
      () => `{${sized()}, ${sized()}}`,
      () => `{${this.#random.pick(["2", "2'd3 + 2'd2", "1 + 2"])}{${sized()}}}`,
      () => `${this.#random.pick(["$signed", "$unsigned"])}(${sized()})`,
      () =>
        this.#random.pick([
          () => `(${constant()} * ${constant()})`,
          () => `(${constant()} ${this.#random.pick(["/", "%"])} (${constant()} | 2'sd1))`,
          () => `(${constant()} ** 2'd${this.#random.below(4)})`,
        ])(),
    ])();
  }

  #operand({ parameters, nets, isSized = false }: Context): string {
    const names = nets.length > 0 && this.#random.below(3) > 0 ? nets : parameters;
    if (names.length === 0 || this.#random.below(5) === 0) return this.#number(isSized);
    const { name, range } = this.#random.pick(names);
    if (range === undefined || this.#random.below(3) > 0) return name;
    const lowest = Math.min(...range);
    const low = lowest + this.#random.below(widthOf({ name, range }));
    const high = low + this.#random.below(Math.max(...range) - low + 1);
    return `${name}[${this.#random.pick([
      `${low}`,
      low >= 0 && low < 4 ? `2'd3 + 2'd${(low + 1) % 4}` : `${low + 1} - 1`,
      range[0] >= range[1] ? `${high}:${low}` : `${low}:${high}`,
      `${low} +: ${high - low + 1}`,
      `${high} -: ${high - low + 1}`,
    ])}]`;
  }

  /** It may fall outside its bus and give x, so nothing reads it. */
  #chosenBySignal({ parameters, nets }: Context): string {
    const { name } = this.#random.pick([...parameters, ...nets].filter(({ range }) => range !== undefined));
    return `${name}[${this.#random.pick(nets).name}${this.#random.pick(["", "", " +: 2", " -: 3"])}]`;
  }

  #number(isSized: boolean): string {
    if (!isSized && this.#random.below(4) === 0)
      return this.#random.pick([
        `${this.#random.below(9)}`,
        `(-${this.#random.below(9)})`,
        `'d${this.#random.below(9)}`,
        "'hffffffff",
      ]);
    const width = 1 + this.#random.below(6);
    const [letter, base] = this.#random.pick([
      ["b", 2],
      ["o", 8],
      ["d", 10],
      ["h", 16],
    ] as const);
    return `${width}'${this.#random.pick(["", "s"])}${letter}${this.#random.below(2 ** width).toString(base)}`;
  }

  #nets(prefix: string, count: number, widest: number): Name[] {
    return Array.from({ length: count }, (_, k) => ({ name: `${prefix}${k}`, range: this.#range(widest) }));
  }

  #range(widest: number): [number, number] {
    const low = this.#random.pick([0, 0, 0, 1, 3, -2]);
    const high = low + this.#random.below(widest);
    return this.#random.below(4) ? [high, low] : [low, high];
  }

  #declared(keyword: string, nets: readonly Name[]): string[] {
    return nets.map((net) => `${keyword} ${this.#sign()} ${rangeText(net)} ${net.name}`);
  }

  #sign(): string {
    return this.#random.pick(["", "signed"]);
  }
}
