import { countGates, InputError } from "@symatpg/circuit";
import { parseDimacs, writeBench, writeSpice, writeSw } from "@symatpg/formats";
import type { GenerateOptions } from "@symatpg/generators";
import {
  CIRCUIT_KINDS,
  type CircuitKind,
  checkKind,
  generate,
  generateSwitches,
  MONOTONE_FAULT,
  MOST_GENERATED_GATES,
  type SwitchKind,
} from "@symatpg/generators";
import { counted, formatCount, jsonDocument } from "@symatpg/report";
import type { InferredOptionTypes } from "yargs";
import { defineCommand } from "../command.ts";
import { readInput } from "../input.ts";
import { jsonOption, outOption, seedOption, wholeNumber, word } from "../options.ts";
import { print, save } from "../output.ts";
import { claimsStandardOutput } from "../output-files.ts";
import { refuseReservedName } from "../reserved-names.ts";
import { saveCircuit } from "./formats/saving.ts";

const SWITCH_KINDS: readonly SwitchKind[] = ["alu", "grid"];
const KINDS: readonly string[] = [...CIRCUIT_KINDS, ...SWITCH_KINDS];

const size = (flag: string, describe: string) => wholeNumber(flag, describe, 1, MOST_GENERATED_GATES);

const SIZE_OPTIONS = {
  bits: size(
    "bits",
    "The width: of an operand or a parity tree (default: 8), an array's row (2), an alu (32), a grid (6)",
  ),
  inputs: size("inputs", "For random and tree (default: 16)"),
  gates: size("gates", "For random (default: 100)"),
  outputs: size("outputs", "For random (default: half the inputs)"),
  "block-inputs": size("block-inputs", "For kbounded: k, the inputs of each block (default: 4)"),
  blocks: size("blocks", "For kbounded (default: 15)"),
  rows: size("rows", "For array (default: 1)"),
  columns: size("columns", "For array (default: 8)"),
  feedback: { type: "boolean", describe: "For array: each row starts from the result of the row above" },
  cnf: word(`For monotone: a DIMACS file, which is satisfiable exactly if ${MONOTONE_FAULT} has a test`),
} as const;

export const generateCommand = defineCommand({
  name: "generate",
  summary: "Write arithmetic, random logic, a tree, a cell array, a hard instance, or switches",
  operand: { name: "kind", describe: KINDS.join(", ") },
  options: {
    ...SIZE_OPTIONS,
    ...seedOption,
    ...outOption("Write the netlist to this file, in the format of its extension"),
    ...jsonOption,
  },
  examples: [
    ["adder --bits 32 -o adder32.bench", "A ripple-carry adder"],
    ["random --gates 500 --seed 7", "Random logic, on standard output"],
    ["kbounded --block-inputs 6 --blocks 100 -o blocks.v", "A 6-bounded tree of blocks, in Verilog"],
    ["monotone --cnf circuits/pigeons.cnf", "Fujiwara's reduction of a formula"],
  ],
  async run(kind, options) {
    const { cnf } = options;
    const out = claimsStandardOutput([options.out], options) ? undefined : options.out;
    checkKind(kind, KINDS);
    if (SWITCH_KINDS.includes(kind as SwitchKind))
      return writeSwitches(kind as SwitchKind, { ...options, out });
    const clauses = cnf === undefined ? undefined : readClauses(cnf);
    const circuit = generate(kind as CircuitKind, { ...sizesOf(options), clauses });
    const { name, inputs, outputs } = circuit;
    const gates = countGates(circuit.netlist);
    const fault = kind === "monotone" ? MONOTONE_FAULT : undefined;
    const note = fault === undefined ? "" : `${fault} has a test exactly if the formula is satisfiable\n`;
    if (out !== undefined) await saveCircuit(out, circuit);
    if (options.json) {
      await print(jsonDocument({ circuit: name, inputs, outputs, gates, fault, bench: writeBench(circuit) }));
    } else if (out === undefined) await print([note && `# ${note}`, writeBench(circuit)]);
    else await print([`${name}: ${counted(gates, "gate")}, in ${out}\n`, note]);
  },
});

function sizesOf(options: InferredOptionTypes<typeof SIZE_OPTIONS & typeof seedOption>): GenerateOptions {
  const { bits, inputs, gates, outputs, blocks, rows, columns, feedback, seed } = options;
  return {
    bits,
    inputs,
    gates,
    outputs,
    blockInputs: options["block-inputs"],
    blocks,
    rows,
    columns,
    feedback,
    seed,
  };
}

/** Transistors in SPICE, or a network of switches. Their one size is `--bits`. */
async function writeSwitches(
  kind: SwitchKind,
  options: { bits?: number | undefined; out?: string | undefined; json?: boolean | undefined },
): Promise<void> {
  const stray = Object.keys(SIZE_OPTIONS).find(
    (flag) => flag !== "bits" && Reflect.get(options, flag) !== undefined,
  );
  if (stray !== undefined) throw new InputError(`"${kind}" is set by bits, not by ${stray}.`);
  const network = generateSwitches(kind, { bits: options.bits });
  const { name, inputs, outputs } = network;
  const switches = network.graph.switches.length;
  const text = kind === "alu" ? writeSpice(network) : writeSw(network);
  const { out } = options;
  refuseReservedName(out ?? "", `generate ${kind}`);
  if (out !== undefined) await save(out, [text]);
  if (options.json) await print(jsonDocument({ circuit: name, inputs, outputs, switches, text }));
  else await print([out === undefined ? text : `${name}: ${formatCount(switches)} switches, in ${out}\n`]);
}

function readClauses(path: string): number[][] {
  const { bytes, file } = readInput(path);
  return parseDimacs(bytes, { file });
}
