// Seeded machines as .bench text, and a simulator of that text which shares nothing with the product.
import { Random } from "@symatpg/circuit";

interface Part {
  readonly name: string;
  readonly type: string;
  readonly pins: readonly string[];
}

export interface Design {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly parts: readonly Part[];
}

/** With a `+`, the flip-flop also has a direct set and clear. Those are always the last two pins. */
const PIN_COUNTS: Record<string, number> = {
  DFF: 1,
  DFF1: 1,
  JKFF: 2,
  JKFF1: 2,
  SRFF: 2,
  SRFF1: 2,
  DFFSC: 3,
  "JKFF+": 4,
  "SRFF+": 4,
};
/** An unknown value. With it AND is the least of two values, OR the greatest, and NOT is 1 minus the value. */
const X = 0.5;

/** With no `types` of flip-flop, the gates form loops. */
export function randomDesign(seed: number, types: readonly string[], hasLoops = types.length === 0): Design {
  const random = new Random(seed);
  const names = (letter: string, length: number) => Array.from({ length }, (_, k) => `${letter}${k}`);
  const inputs = names("x", 2 + random.below(2));
  const states = names("q", types.length === 0 ? 0 : 2 + random.below(2));
  const gates = names("g", 5 + random.below(3));
  const choose = (nets: string[], count: number) => random.shuffled(nets).slice(0, count);
  const parts = gates.map((name, k) => {
    const readable = hasLoops && k < 3 ? gates.filter((other) => other !== name) : gates.slice(0, k);
    return {
      name,
      type: random.pick(["NAND", "NOR", "AND", "NAND", "NOR", "XOR"]),
      pins: choose([...inputs, ...states, ...readable], 2),
    };
  });
  for (const name of states) {
    const type = random.pick(types);
    parts.push({ name, type, pins: choose([...inputs, ...gates], PIN_COUNTS[type]) });
  }
  return { inputs, outputs: gates.slice(-2), parts };
}

export function textOf({ inputs, outputs, parts }: Design): string {
  return [
    ...inputs.map((name) => `INPUT(${name})`),
    ...outputs.map((name) => `OUTPUT(${name})`),
    ...parts.map(({ name, type, pins }) => `${name} = ${type.replace("+", "")}(${pins.join(", ")})`),
  ].join("\n");
}

/** For D flip-flops alone. They take the falling edge of a clock, which is the last input. */
export function verilogOf({ inputs, outputs, parts }: Design): string {
  const lines = parts.map(({ name, type, pins }) => {
    if (!(type in PIN_COUNTS)) return `${type.toLowerCase()} (${name}, ${pins});`;
    const [d, set, clear] = pins;
    const start = `reg ${name} = ${Number(type === "DFF1")}; always @(negedge clock`;
    if (set === undefined) return `${start}) ${name} <= ${d};`;
    return `${start} or posedge ${clear} or posedge ${set})
      if (${clear}) ${name} <= 0; else if (${set}) ${name} <= 1; else ${name} <= ${d};`;
  });
  const ports = `(${inputs}, clock, ${outputs}); input ${inputs}, clock; output ${outputs};`;
  return [`module machine ${ports}`, ...lines, "endmodule"].join("\n");
}

export function wordsOf(width: number): string[] {
  return Array.from({ length: 2 ** width }, (_, k) => (2 ** width + k).toString(2).slice(1));
}

interface Move {
  /** Each response and next state that can come about. */
  readonly outcomes: { response: string; next: string }[];
  readonly isAllowed: boolean;
}

export class Reference {
  /** Whether one input changes at a time. */
  readonly hasLoops: boolean;
  /** The ways in which the machine has branched so far. */
  readonly branches = new Set<"clash" | "race" | "oscillation">();
  readonly #design: Design;
  readonly #states: readonly Part[];
  readonly #sources: readonly string[];
  readonly #fault: readonly string[];
  readonly #moves = new Map<string, Move>();
  readonly #settled = new Map<string, string[]>();

  constructor(design: Design, stateNames: readonly string[], fault = "") {
    this.#design = design;
    this.#states = stateNames.map((name) => this.#part(name));
    this.#sources = [...design.inputs, ...stateNames];
    this.#fault = fault.split("/");
    this.hasLoops = this.#states.some(({ type }) => !(type in PIN_COUNTS));
  }

  get reset(): string {
    return this.#states.map(({ type }) => Number(type.endsWith("1"))).join("");
  }

  move(state: string, vector: string): Move {
    const move = this.#moves.get(state + vector) ?? this.#findMove(state, vector);
    this.#moves.set(state + vector, move);
    return move;
  }

  #findMove(state: string, vector: string): Move {
    const isClocked = this.#states.some(({ type }) => type in PIN_COUNTS);
    let isAllowed = this.#fault.length === 1 && this.#keepsRules(state, vector);
    const outcomes = this.#settle(state, vector).flatMap((read) => {
      const values = valuesOf(vector + read);
      const response = this.#design.outputs.map((net) => this.#read(net, "(out)", values)).join("");
      // An oscillation goes on between the reading of the outputs and the clock.
      const nexts = this.#settle(read, vector).flatMap((before) => {
        if (!isClocked) return before;
        const clocked = this.#clock(before, vector);
        if (clocked.length > 1) this.branches.add("clash");
        isAllowed &&= clocked.length === 1 && this.#keepsRules(clocked[0], vector);
        return clocked.flatMap((loaded) => this.#settle(loaded, vector));
      });
      return [...new Set(nexts)].map((next) => ({ response, next }));
    });
    return { outcomes, isAllowed };
  }

  #clock(state: string, vector: string): string[] {
    const values = valuesOf(vector + state);
    return wordsFrom(
      this.#states.map((part, k) => {
        const { type } = part;
        const [q, [a, b]] = [Number(state[k]), this.#pins(part, values)];
        if (type.startsWith("SR") && a && b) return [0, 1];
        if (!(type in PIN_COUNTS)) return [q];
        const loaded = type.startsWith("JK") ? (q ? 1 - b : a) : type.startsWith("SR") ? a | (q & ~b) : a;
        const [set, clear] = this.#directPins(part, values);
        return [(loaded | set) & ~clear];
      }),
    );
  }

  /**
   * Lets the variables that need no clock change in every order, and together. The result is what can follow a
   * cycle of states that may last for ever, because no variable waits to change all through it.
   */
  #settle(start: string, vector: string): string[] {
    const known = this.#settled.get(start + vector);
    if (known !== undefined) return known;
    const targets = new Map<string, number[]>();
    const reach = (from: string) => {
      const reached = new Set([from]);
      for (const state of reached) {
        const target = targets.get(state) ?? this.#excitation(valuesOf(vector + state));
        targets.set(state, target);
        for (const next of wordsFrom(target.map((value, k) => [...new Set([value, Number(state[k])])])))
          reached.add(next);
      }
      return [...reached];
    };
    const futures = new Map(reach(start).map((state) => [state, reach(state)]));
    const lasting = [...futures].flatMap(([state, future]) => {
      const cycle = future.filter((other) => futures.get(other)?.includes(state));
      const waits = (k: number) =>
        cycle.every((other) => other[k] === state[k] && String(targets.get(other)?.[k]) !== state[k]);
      if (this.#states.some((_, k) => waits(k))) return [];
      if (cycle.length > 1) this.branches.add("oscillation");
      return future;
    });
    const outcomes = [...new Set(lasting)];
    if (outcomes.filter((state) => futures.get(state)?.length === 1).length > 1) this.branches.add("race");
    this.#settled.set(start + vector, outcomes);
    return outcomes;
  }

  /** The good machine's rules: Eichelberger's two passes leave nothing unknown, and no set meets its clear. */
  #keepsRules(start: string, vector: string): boolean {
    const inputs = valuesOf(vector);
    let state = valuesOf(start);
    for (const merge of [
      (old: number, value: number) => (old === value ? old : X),
      (_: number, value: number) => value,
    ]) {
      for (const _ of this.#states)
        state = this.#excitation([...inputs, ...state]).map((value, k) => merge(state[k], value));
    }
    const hasBoth = (part: Part) => !this.#directPins(part, [...inputs, ...state]).includes(0);
    return !state.includes(X) && !this.#states.some(hasBoth);
  }

  /** `values` are those of the inputs and then of the state. */
  #excitation(values: readonly number[]): number[] {
    return this.#states.map((part, k) => {
      if (!(part.type in PIN_COUNTS)) return gate(part.type, this.#pins(part, values));
      const [set, clear] = this.#directPins(part, values);
      return Math.min(1 - clear, Math.max(set, values[this.#design.inputs.length + k]));
    });
  }

  #directPins(part: Part, values: readonly number[]): number[] {
    return part.pins.length > 2 ? this.#pins(part, values).slice(-2) : [0, 0];
  }

  #pins({ name, pins }: Part, values: readonly number[]): number[] {
    return pins.map((net) => this.#read(net, name, values));
  }

  #read(net: string, sink: string, values: readonly number[]): number {
    const [line, stuck] = this.#fault;
    if (line === net || line === `${net}->${sink}`) return Number(stuck);
    const source = this.#sources.indexOf(net);
    return source >= 0 ? values[source] : gate(this.#part(net).type, this.#pins(this.#part(net), values));
  }

  #part(net: string): Part {
    return this.#design.parts.find(({ name }) => name === net) as Part;
  }
}

function gate(type: string, [a, b]: number[]): number {
  if (type === "XOR") return a === X || b === X ? X : a ^ b;
  return { NAND: 1 - Math.min(a, b), NOR: 1 - Math.max(a, b), AND: Math.min(a, b) }[type] as number;
}

function valuesOf(word: string): number[] {
  return Array.from(word, Number);
}

function wordsFrom(choices: readonly (readonly number[])[]): string[] {
  return choices.reduce(
    (heads, values) => heads.flatMap((head) => values.map((value) => head + value)),
    [""],
  );
}

type Pair = readonly [string, string];

export function pairsOf(starts: readonly string[]): Pair[] {
  return starts.flatMap((g) => starts.map((f): Pair => [g, f]));
}

function stillAlike(good: Reference, faulty: Reference, pairs: readonly Pair[], vector: string): Pair[] {
  const alike = new Map<string, Pair>();
  for (const [g, f] of pairs) {
    const [{ response, next }] = good.move(g, vector).outcomes;
    for (const other of faulty.move(f, vector).outcomes)
      if (other.response === response) alike.set(next + other.next, [next, other.next]);
  }
  return [...alike.values()];
}

/** The index of the vector by which every pair of start states has been told apart, or -1. */
export function detectedAt(
  good: Reference,
  faulty: Reference,
  starts: readonly string[],
  sequence: readonly string[],
): number {
  let pairs = pairsOf(starts);
  return sequence.findIndex((vector) => {
    pairs = stillAlike(good, faulty, pairs, vector);
    return pairs.length === 0;
  });
}

function mayFollow(good: Reference, last: string | undefined, vector: string): boolean {
  return !good.hasLoops || last === undefined || [...vector].filter((bit, k) => bit !== last[k]).length < 2;
}

export function isAllowedFrom(good: Reference, start: string, sequence: readonly string[]): boolean {
  let state = start;
  return sequence.every((vector, k) => {
    const { isAllowed, outcomes } = good.move(state, vector);
    state = outcomes[0]?.next;
    return isAllowed && mayFollow(good, sequence[k - 1], vector);
  });
}

/** The length of a shortest test for all the pairs, by a search over the sets of pairs that have responded alike. */
export function shortestForAll(
  good: Reference,
  faulty: Reference,
  pairs: readonly Pair[],
  vectors: readonly string[],
): number | undefined {
  const queue = [{ pairs, states: pairs.map(([g]) => g), last: undefined as string | undefined, length: 1 }];
  const seen = new Set<string>();
  for (const { pairs, states, last, length } of queue) {
    for (const vector of vectors) {
      const moves = states.map((state) => good.move(state, vector));
      if (!mayFollow(good, last, vector) || moves.some(({ isAllowed }) => !isAllowed)) continue;
      const alike = stillAlike(good, faulty, pairs, vector);
      if (alike.length === 0) return length;
      const nexts = [...new Set(moves.map(({ outcomes }) => outcomes[0].next))];
      const key = [alike.toSorted(), nexts.toSorted(), good.hasLoops && vector].join(" ");
      if (!seen.has(key)) queue.push({ pairs: alike, states: nexts, last: vector, length: length + 1 });
      seen.add(key);
    }
  }
  return undefined;
}

export function shortestLength(
  good: Reference,
  faulty: Reference,
  start: Pair,
  vectors: readonly string[],
): number | undefined {
  return shortestForAll(good, faulty, [start], vectors);
}
