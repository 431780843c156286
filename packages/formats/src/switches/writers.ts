import { FreshNames, InputError, SUPPLY, type SwitchGraph, type SwitchNetwork } from "@symatpg/circuit";
import { railNamed } from "./spice-rails.ts";

/** Sizes and models for a plain 5 V process, so that a deck simulates as it stands. */
const SIZES = ["w=8u l=1u", "w=4u l=1u"];
const MODELS = [
  ".model nfet nmos level=1 vto=0.7 kp=110u cgso=0.2n cgdo=0.2n",
  ".model pfet pmos level=1 vto=-0.7 kp=50u cgso=0.2n cgdo=0.2n",
];
/** ngspice takes a node of one of these names for a model, for the temperature, or for no node. */
const RESERVED = /^(nfet|pfet|temper|null)$/i;

/**
 * A network of transistors as one SPICE sub-circuit, whose ports are the inputs, the outputs, `vdd` and `gnd`.
 * A name that SPICE would misread is changed.
 * @throws InputError if the network has terminals or ideal inverters, which SPICE lacks.
 */
export function writeSpice(network: SwitchNetwork): string {
  const { name, graph } = network;
  if (graph.terminals.length + graph.inverters.length > 0) {
    throw new InputError(`${name} has terminals or ideal inverters, which SPICE cannot express.`);
  }
  const legal = (text: string) => text.replace(/[^\w.#[\]]/g, "_").replace(/^(?!\w)/, "_");
  const nodes = namesOf(graph, true, (text) =>
    railNamed(legal(text)) === undefined && !RESERVED.test(legal(text)) ? legal(text) : `${legal(text)}_net`,
  );
  const cell = RESERVED.test(legal(name)) || /^(gnd|0)$/i.test(name) ? `${name}_cell` : legal(name);
  const inputs = graph.inputs.map((node) => nodes[node]);
  const isInput = new Set(graph.inputs);
  const outputs = [...new Set(graph.outputs)].flatMap((node) =>
    isInput.has(node) || node <= SUPPLY ? [] : nodes[node],
  );
  const devices = new FreshNames([], { ignoresCase: true });
  const transistors = graph.switches.map(({ name: label, from, control, to, closedAt }) => {
    const device = devices.take(legal(label).replace(/^(?!m)/i, "M"));
    const kind = closedAt === 1 ? "gnd nfet" : "vdd pfet";
    return `${device} ${nodes[from]} ${nodes[control]} ${nodes[to]} ${kind} ${SIZES[closedAt]}`;
  });
  return [
    `* ${cell}`,
    `.subckt ${cell} ${[...inputs, ...outputs].join(" ")} vdd gnd`,
    `*.PININFO ${[...inputs.map((port) => `${port}:I`), ...outputs.map((port) => `${port}:O`)].join(" ")}`,
    ...transistors,
    ...graph.loads.map(({ node, value }, k) => `R${k + 1} ${nodes[node]} ${nodes[value]} 100k`),
    ".ends",
    ...MODELS,
    "",
  ].join("\n");
}

/** Any network in the .sw notation. */
export function writeSw(network: SwitchNetwork): string {
  const { name, graph } = network;
  const nodes = namesOf(graph, false, (text) => text.replace(/[\s<>,;=!~'#]/g, "_"));
  const list = (keyword: string, members: readonly number[]) =>
    members.length === 0 ? [] : [`${keyword} ${members.map((node) => nodes[node]).join(" ")}`];
  const loaded = (value: number) => graph.loads.flatMap((load) => (load.value === value ? load.node : []));
  return [
    `# ${name.replace(/\s/g, " ")}`,
    ...list("inputs", graph.inputs),
    ...list("outputs", graph.outputs),
    ...(graph.terminals.length === 0 ? ["supply vdd", "ground gnd"] : []),
    ...list("pullup", loaded(1)),
    ...list("pulldown", loaded(0)),
    ...graph.terminals.map(
      ({ output, from, to }) => `${nodes[output]} = terminals ${nodes[from]} ${nodes[to]}`,
    ),
    ...graph.inverters.map(({ output, input }) => `${nodes[output]} = !${nodes[input]}`),
    ...graph.switches.map(
      ({ control, closedAt, from, to }) =>
        `${closedAt === 1 ? "" : "!"}${nodes[control]}<${nodes[from]},${nodes[to]}>`,
    ),
    "",
  ].join("\n");
}

/** A name of its own for each node. The ports choose first. */
function namesOf(graph: SwitchGraph, ignoresCase: boolean, legal: (name: string) => string): string[] {
  const names = graph.names.slice(0, 2);
  const fresh = new FreshNames(names, { ignoresCase });
  for (const node of [...graph.inputs, ...graph.outputs, ...graph.names.keys()]) {
    names[node] ??= fresh.take(legal(graph.names[node]));
  }
  return names;
}
