// Seeded Verilog designs whose flip-flops have direct sets and clears, from inputs, from gates and from other flip-flops.
import { Random } from "@symatpg/circuit";

export const STYLES = ["always", "yosys", "liberty"] as const;

const STATES = ["q0", "q1", "q2", "q3"];
const INPUTS = ["a", "b", "c"];

export const RESET_LIBRARY = `library (resets) {
  cell (FF) {
    ff (IQ, IQN) { next_state : "D"; clocked_on : "C"; clear : "R"; preset : "S"; clear_preset_var1 : L; }
    pin (C, D, S, R) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; }
  }
  cell (LATCH) {
    latch (IQ, IQN) { data_in : "D"; enable : "C"; clear : "R"; preset : "S"; clear_preset_var1 : L; }
    pin (C, D, S, R) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; }
  }
}`;

/** Models that keep their state where no test bench can reach it, as those of a foundry do. */
export const RESET_MODELS = `
primitive edge_ff (q, c, d, s, r); output q; reg q; input c, d, s, r;
  table ? ? ? 1 :?: 0; ? ? 1 0 :?: 1; r 0 0 0 :?: 0; r 1 0 0 :?: 1; n ? 0 0 :?: -; ? * 0 0 :?: -;
    ? ? (?0) 0 :?: -; ? ? 0 (?0) :?: -; endtable
endprimitive
module FF (output Q, input C, D, S, R); wire q; edge_ff (q, C, D, S, R); buf (Q, q); endmodule
module LATCH (output Q, input C, D, S, R);
  reg q; always @* if (R) q = 0; else if (S) q = 1; else if (C) q = D; assign Q = q;
endmodule
module \\$_DFFSR_PPP_ (output reg Q, input C, D, S, R);
  always @(posedge C, posedge S, posedge R) if (R) Q <= 0; else if (S) Q <= 1; else Q <= D;
endmodule`;

const FUNCTIONS = {
  and: (a: number, b: number) => a & b,
  nor: (a: number, b: number) => 1 ^ (a | b),
  xor: (a: number, b: number) => a ^ b,
};

export class ResetDesign {
  /** In an order in which each can be worked out. A flip-flop's pins are its set and its clear. */
  readonly #parts: { net: string; type: keyof typeof FUNCTIONS | "flip-flop"; pins: string[] }[] = [];
  readonly #data: string[];
  readonly #outputs = ["y", "z", "q3"];
  readonly #cells: string[];

  constructor(seed: number) {
    const random = new Random(seed);
    const nets = [...INPUTS];
    const add = (net: string, type: keyof typeof FUNCTIONS | "flip-flop") => {
      this.#parts.push({ net, type, pins: random.shuffled(nets).slice(0, 2) });
      nets.push(net);
    };
    for (const [k, q] of STATES.entries()) {
      add(`g${k}`, random.pick(["and", "nor", "xor"] as const));
      add(q, "flip-flop");
      const { pins } = this.#parts[this.#parts.length - 1];
      if (random.below(3) > 0) pins[random.below(2)] = "";
    }
    for (const output of ["y", "z"]) add(output, "xor");
    this.#data = STATES.map((q) => random.pick(nets.filter((net) => !this.#pinsOf(q).includes(net))));
    this.#cells = STATES.map(() => random.pick(["FF", "FF", "LATCH"]));
  }

  verilog(style: (typeof STYLES)[number]): string {
    const lines = this.#parts.map(({ net, type, pins }) => {
      if (type !== "flip-flop") return `${type} (${net}, ${pins.join(", ")});`;
      const k = STATES.indexOf(net);
      const [set, clear] = pins;
      if (style !== "always") {
        const cell = style === "yosys" ? "\\$_DFFSR_PPP_" : this.#cells[k];
        return `${cell} r${k} (.C(clk), .D(${this.#data[k]}), .S(${set || "1'b0"}), .R(${clear || "1'b0"}), .Q(${net}));`;
      }
      const edges = ["clk", ...pins].filter(Boolean).map((pin) => `posedge ${pin}`);
      const direct = [clear, set].map((pin, value) => pin && `if (${pin}) ${net} <= ${value}; else `);
      return `always @(${edges.join(" or ")}) ${direct.join("")}${net} <= ${this.#data[k]};`;
    });
    return `module top (clk, a, b, c, y, z, q3); input clk, a, b, c; output y, z, q3;
      ${style === "always" ? "reg" : "wire"} ${STATES.join(", ")}; wire g0, g1, g2, g3;
      ${lines.join("\n")}\nendmodule\n`;
  }

  /** The outputs and the next states under clk, a, b, c and the states, with a fault such as `q0/1` or `a->q1/0`. */
  respond(vector: string, fault = ""): string {
    const [line, stuck] = fault.split("/");
    const along = (name: string, value: number) => (name === line ? Number(stuck) : value);
    const values = new Map(INPUTS.map((net, k) => [net, along(net, Number(vector[1 + k]))]));
    const into = (sink: string, net: string) => along(`${net}->${sink}`, values.get(net) ?? 0);
    const direct = (q: string, value: number) => {
      const [set, clear] = this.#pinsOf(q).map((net) => into(q, net));
      return clear ? 0 : set || value;
    };
    for (const { net, type, pins } of this.#parts) {
      const value =
        type === "flip-flop"
          ? direct(net, Number(vector[4 + STATES.indexOf(net)]))
          : FUNCTIONS[type](into(net, pins[0]), into(net, pins[1]));
      values.set(net, along(net, value));
    }
    const next = STATES.map((q, k) => direct(q, into(q, this.#data[k])));
    return [...this.#outputs.map((net) => into("(out)", net)), ...next].join("");
  }

  #pinsOf(net: string): string[] {
    return this.#parts.find((part) => part.net === net)?.pins ?? [];
  }
}
