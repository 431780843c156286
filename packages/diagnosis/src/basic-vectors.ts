// The basic vectors of Han and Park, "A Study on the Fault Detection Using Output Sequence in Combinational Logic
// Networks": each input is toggled while a path from it is held open.
import {
  controllingValueOf,
  faninsOf,
  fanoutsOf,
  faultOn,
  inversionOf,
  type Net,
  type Netlist,
  NONE,
  powered,
} from "@symatpg/circuit";
import { hasBit } from "@symatpg/simulation";
import type { Workbench } from "./workbench.ts";

/** Two vectors that differ in one input, and an output column that follows it. */
export interface Toggle {
  readonly input: Net;
  readonly vectors: readonly string[];
  readonly column: number;
  /** The output when the input is 0. */
  readonly atZero: number;
}

/** The paper's rule if it opens a path, as it does in a tree. Otherwise, any solution of the input's Boolean difference. */
export async function findToggle(bench: Workbench, input: Net): Promise<Toggle | undefined> {
  const line = bench.circuit.lineTable.ofNet[bench.circuit.netlist.owner[input]];
  if (line === NONE) return undefined;
  const byRule = toggleAt(bench, input, holdPathOpen(bench.circuit.netlist, input));
  if (byRule !== undefined) return byRule;
  const separation = await bench.separate(faultOn(line, 0), faultOn(line, 1));
  return typeof separation === "string" ? undefined : toggleAt(bench, input, separation.vector);
}

function toggleAt({ simulator, circuit }: Workbench, input: Net, vector: string): Toggle | undefined {
  const vectors = ["0", "1"].map((value) =>
    powered(circuit, vector.slice(0, input) + value + vector.slice(input + 1)),
  );
  simulator.apply(vectors);
  const [low, high] = simulator.responses();
  const column = circuit.outputs.findIndex((_, k) => low[k] !== high[k]);
  if (column < 0) return undefined;
  return { input, vectors, column, atZero: hasBit(simulator.valuesOf(circuit.netlist.outputs[column]), 0) };
}

/** Each side input of the path gets its non-controlling value, and passes it on to all the inputs of its own gate. */
function holdPathOpen(netlist: Netlist, input: Net): string {
  const { gates, pinGate, observed, inputCount } = netlist;
  const values = new Map<Net, number>([[input, 0]]);
  for (let net = input; !observed[net] && fanoutsOf(netlist, net).length > 0; ) {
    net = pinGate[fanoutsOf(netlist, net)[0]];
    const open = Number(controllingValueOf(gates[net]) === 0);
    for (const side of faninsOf(netlist, net)) if (!values.has(side)) values.set(side, open);
    values.set(net, 0);
  }
  for (const [net, value] of values) {
    for (const source of faninsOf(netlist, net)) {
      if (!values.has(source)) values.set(source, value ^ inversionOf(gates[net]));
    }
  }
  return Array.from({ length: inputCount }, (_, net) => values.get(net) ?? 0).join("");
}
