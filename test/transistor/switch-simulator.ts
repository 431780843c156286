// A plain switch-level simulator with charge retention, which shares nothing with the product but the network's
// plain data. It takes one vector at a time, and tries both states of each switch whose control is unknown.
import type { Switch, SwitchNetwork } from "@symatpg/circuit";

export type Value = "0" | "1" | "x";

export interface Outcome {
  /** One value for each output. */
  readonly response: string;
  /** Whether a 1 is joined to a 0: `x` if that hangs on an unknown value, or if a load conducts. */
  readonly current: Value;
  /** The values of the nodes that hold charge, which are those that control something or are outputs. */
  readonly charges: ReadonlyMap<number, Value>;
}

const MOST_UNKNOWN_SWITCHES = 10;

const inverse = (value: Value): Value => (value === "x" ? "x" : value === "1" ? "0" : "1");
const common = (values: readonly Value[]): Value =>
  values.every((value) => value === values[0]) ? values[0] : "x";

/** Simulates a network without loops. `fault` is a name such as `M1/open`. */
export class SwitchSimulator {
  readonly #graph: SwitchNetwork["graph"];
  readonly #stuck = new Map<Switch, Value>();
  readonly #sources: Set<number>;
  readonly #large: Set<number>;
  /** Each switch's group, and each node's: the switches that it can reach without passing a source. */
  readonly #groups: Switch[][] = [];
  readonly #groupOf = new Map<number, Switch[]>();

  constructor({ graph }: SwitchNetwork, fault?: string) {
    this.#graph = graph;
    for (const device of graph.switches) {
      if (fault === `${device.name}/open`) this.#stuck.set(device, "0");
      if (fault === `${device.name}/short`) this.#stuck.set(device, "1");
    }
    if (fault !== undefined && this.#stuck.size === 0) throw new Error(`There is no fault ${fault}.`);
    this.#sources = new Set([
      0,
      1,
      ...graph.inputs,
      ...[...graph.inverters, ...graph.terminals].map(({ output }) => output),
    ]);
    this.#large = new Set([
      ...graph.outputs,
      ...graph.switches.map(({ control }) => control),
      ...graph.inverters.map(({ input }) => input),
    ]);
    const left = new Set(graph.switches);
    for (const first of left) {
      const group = [first];
      left.delete(first);
      for (const { from, to } of group) {
        for (const node of [from, to].filter((end) => !this.#sources.has(end) && !this.#groupOf.has(end))) {
          this.#groupOf.set(node, group);
          for (const other of left)
            if ((other.from === node || other.to === node) && left.delete(other)) group.push(other);
        }
      }
      this.#groups.push(group);
    }
  }

  /** From power-up, when every charge is unknown. */
  run(sequence: readonly string[]): Outcome[] {
    const outcomes: Outcome[] = [];
    for (const vector of sequence) outcomes.push(this.apply(vector, outcomes.at(-1)?.charges));
    return outcomes;
  }

  apply(vector: string, before: ReadonlyMap<number, Value> = new Map()): Outcome {
    const { inputs, outputs, inverters, terminals } = this.#graph;
    const values = new Map<number, Value>([
      [0, "0"],
      [1, "1"],
    ]);
    for (const [column, node] of inputs.entries()) values.set(node, vector[column] as Value);
    const currents = new Map<Switch[], Value>();
    const stateOf = (device: Switch): Value =>
      this.#stuck.get(device) ??
      (device.closedAt === 1 ? read(device.control) : inverse(read(device.control)));
    const settle = (group: Switch[]): void => {
      if (currents.has(group)) return;
      const states = group.map(stateOf);
      // Parallel switches are as one.
      const placeOf = ({ from, to }: Switch) => `${Math.min(from, to)} ${Math.max(from, to)}`;
      const unknown = [...new Set(group.filter((_, k) => states[k] === "x").map(placeOf))];
      const tries = Array.from(
        { length: unknown.length > MOST_UNKNOWN_SWITCHES ? 0 : 2 ** unknown.length },
        (_, choice) => {
          const closed = group.filter(
            (device, k) =>
              states[k] === "1" || (states[k] === "x" && (choice >> unknown.indexOf(placeOf(device))) & 1),
          );
          return this.#settle(group, closed, read, before);
        },
      );
      currents.set(group, tries.length === 0 ? "x" : common(tries.map(({ current }) => current as Value)));
      for (const node of tries[0]?.values.keys() ?? [])
        values.set(node, common(tries.map((one) => one.values.get(node) ?? "x")));
    };
    const read = (node: number): Value => {
      if (values.has(node)) return values.get(node) as Value;
      const inverter = inverters.find(({ output }) => output === node);
      const pair = terminals.find(({ output }) => output === node);
      if (inverter !== undefined) return inverse(read(inverter.input));
      if (pair === undefined) settle(this.#groupOf.get(node) ?? []);
      else {
        const closed = (this.#groupOf.get(pair.from) ?? []).filter((device) => stateOf(device) === "1");
        values.set(node, this.#joinedTo(pair.from, closed).has(pair.to) ? "1" : "0");
      }
      return values.get(node) ?? "x";
    };
    if (terminals.length === 0) for (const group of this.#groups) settle(group);
    const drawn = [...currents.values()];
    return {
      response: outputs.map(read).join(""),
      current: drawn.includes("1") ? "1" : drawn.includes("x") ? "x" : "0",
      charges: new Map(
        [...this.#large].filter((node) => !this.#sources.has(node)).map((node) => [node, read(node)]),
      ),
    };
  }

  /** Sources win over loads, and loads over the charges of the large nodes. */
  #settle(
    group: readonly Switch[],
    closed: readonly Switch[],
    read: (node: number) => Value,
    before: ReadonlyMap<number, Value>,
  ) {
    const values = new Map<number, Value>();
    const currents: Value[] = [];
    const clash = (strong: readonly Value[], weak: readonly Value[]): void => {
      if (strong.includes("0") && strong.includes("1")) currents.push("1");
      else if (strong.length + weak.length > 1 && common([...strong, ...weak]) === "x") currents.push("x");
    };
    for (const { from, to } of closed) {
      if (from !== to && this.#sources.has(from) && this.#sources.has(to)) clash([read(from), read(to)], []);
    }
    for (const node of group.flatMap(({ from, to }) => [from, to])) {
      if (this.#sources.has(node) || values.has(node)) continue;
      const joined = [...this.#joinedTo(node, closed)];
      const inner = joined.filter((member) => !this.#sources.has(member));
      const strong = joined.filter((member) => this.#sources.has(member)).map(read);
      const weak = this.#graph.loads
        .filter((load) => inner.includes(load.node))
        .map(({ value }) => `${value}` as Value);
      const held = inner
        .filter((member) => this.#large.has(member))
        .map((member) => before.get(member) ?? "x");
      const value = common([strong, weak, held].find((drivers) => drivers.length > 0) ?? ["x"]);
      for (const member of inner) values.set(member, value);
      clash(strong, weak);
    }
    return { values, current: (["1", "x"] as const).find((value) => currents.includes(value)) ?? "0" };
  }

  #joinedTo(start: number, closed: readonly Switch[]): Set<number> {
    const joined = new Set([start]);
    for (const node of joined) {
      if (this.#sources.has(node)) continue;
      for (const { from, to } of closed) if (from === node || to === node) joined.add(from).add(to);
    }
    return joined;
  }
}

/** Whether a tester can tell the two apart in that way. */
export function shows(by: "voltage" | "current", good: Outcome, faulty: Outcome): boolean {
  if (by === "current") return good.current === "0" && faulty.current === "1";
  return [...good.response].some(
    (value, k) => value !== "x" && faulty.response[k] === inverse(value as Value),
  );
}

/** The claims of a test sequence that simulation does not bear out. */
export function falseClaims(
  network: SwitchNetwork,
  steps: readonly {
    vector: string;
    response: string;
    voltage: readonly string[];
    current: readonly string[];
  }[],
): string[] {
  const sequence = steps.map(({ vector }) => vector);
  const good = new SwitchSimulator(network).run(sequence);
  return steps.flatMap((step, k) => {
    const wrong = (["voltage", "current"] as const).flatMap((by) =>
      step[by].filter(
        (fault) => !shows(by, good[k], new SwitchSimulator(network, fault).run(sequence.slice(0, k + 1))[k]),
      ),
    );
    const isExpected = new RegExp(`^${step.response.replaceAll("-", ".")}$`).test(good[k].response);
    return [...wrong, ...(isExpected ? [] : ["the response"])].map((claim) => `${claim} at step ${k + 1}`);
  });
}

export function everyVector(width: number): string[] {
  return Array.from({ length: 2 ** width }, (_, k) => (k + 2 ** width).toString(2).slice(1));
}

export function vectorsIn(cubes: readonly string[], width: number): string[] {
  const patterns = cubes.map((cube) => new RegExp(`^${cube.replaceAll("-", ".")}$`));
  return everyVector(width).filter((vector) => patterns.some((pattern) => pattern.test(vector)));
}

/** The length of the shortest tests, and the last vectors of those that show in each way. */
export interface ShortestTests {
  readonly length: number;
  readonly voltage: string[];
  readonly current: string[];
}

/** Tries every vector from every pair of charges that can be reached. */
export function shortestTests(network: SwitchNetwork, fault: string): ShortestTests | null {
  const machines = [new SwitchSimulator(network), new SwitchSimulator(network, fault)];
  const vectors = everyVector(network.inputs.length);
  const seen = new Set<string>();
  let layer: (Outcome | undefined)[][] = [[]];
  for (let length = 1; layer.length > 0; length++) {
    const next = vectors.map((vector) =>
      layer.map((before) => machines.map((machine, k) => machine.apply(vector, before[k]?.charges))),
    );
    const [voltage, current] = (["voltage", "current"] as const).map((by) =>
      vectors.filter((_, k) => next[k].some(([good, faulty]) => shows(by, good, faulty))),
    );
    if (voltage.length + current.length > 0) return { length, voltage, current };
    layer = next.flat().filter((pair) => {
      const key = pair.map(({ charges }) => [...charges.values()].join("")).join();
      return !seen.has(key) && seen.add(key);
    });
  }
  return null;
}
