import { type Circuit, countGates, familyOf, Gate, InputError, NONE } from "@symatpg/circuit";
import { circuitPieces, WRITTEN_FORMATS, type WrittenFormat, writtenFormatOf } from "@symatpg/formats";
import { counted, jsonDocument } from "@symatpg/report";
import { defineCommand } from "../../command.ts";
import { readCircuit, warn } from "../../input.ts";
import { jsonOption, netlistOperand, outOption, word } from "../../options.ts";
import { print } from "../../output.ts";
import { readingOptions } from "../../reading-options.ts";
import { saveCircuit } from "./saving.ts";

export const convertCommand = defineCommand({
  name: "convert",
  summary: "Write a netlist as .bench, BLIF, Verilog or AIGER",
  operand: netlistOperand,
  options: {
    ...outOption("Write to this file: .bench, .blif, .v, .aig or .aag (default: standard output)"),
    to: { ...word("The format to write, whatever the extension"), choices: WRITTEN_FORMATS },
    cut: { type: "boolean", describe: "Write each flip-flop as an input and an output" },
    ...jsonOption,
    ...readingOptions,
  },
  examples: [
    ["circuits/sn54181.bench -o alu.v", "Structural Verilog"],
    ["circuits/kim-74169.eqn --to blif", "BLIF, on standard output"],
    ["circuits/counter.v --cut -o counter.bench", "A combinational netlist, as Atalanta needs it"],
  ],
  async run(file, options) {
    const out = options.out === "-" ? undefined : options.out;
    const format = options.to ?? (out === undefined ? "bench" : writtenFormatOf(out));
    if (format === undefined || /\.gz$/i.test(out ?? "")) {
      throw new InputError(
        `cannot write ${out}. End its name in .bench, .blif, .v, .aig or .aag, or give --to.`,
      );
    }
    if (options.json && out === undefined && format === "aig")
      throw new InputError("JSON cannot hold binary AIGER. Give --out.");
    const circuit = readCircuit(file, options, { keepsState: true });
    const { name, inputs, outputs, netlist } = circuit;
    const cut = options.cut ?? false;
    for (const warning of lossesOf(circuit, format, cut)) warn(warning);
    if (out !== undefined) await saveCircuit(out, circuit, { format, cut });
    const pieces = out === undefined ? circuitPieces(circuit, { format, cut }) : undefined;
    const [gates, flipFlops] = [countGates(netlist), netlist.flipFlopCount];
    if (options.json) {
      const text = pieces === undefined ? undefined : [...pieces].join("");
      await print(
        jsonDocument({ circuit: name, inputs, outputs, gates, flipFlops, cut, to: format, out, text }),
      );
      return;
    }
    const state = flipFlops > 0 ? `, ${counted(flipFlops, "flip-flop")} ${cut ? "cut" : "kept"}` : "";
    await print(pieces ?? [`${name}: ${counted(gates, "gate")}${state}, in ${out}\n`]);
  },
});

/** What the format cannot say, or other tools will not take. */
function* lossesOf({ netlist }: Circuit, format: WrittenFormat, isCut: boolean): Iterable<string> {
  const { gates, pinStart, cellOf, flipFlops } = netlist;
  const isWideXor = (gate: number, net: number) =>
    familyOf(gate) === Gate.Xor && pinStart[net + 1] - pinStart[net] > 2 && cellOf[net] === NONE;
  if (format === "bench" && gates.some(isWideXor))
    yield "an XOR has more than two pins, which not every reader of .bench takes";
  if (isCut || format === "verilog") return;
  const isSpelled = (type: string) => format === "bench" && /^(DFFSC|SRFF|JKFF)$/.test(type);
  if (flipFlops.some(({ set, clear, type }) => (set !== NONE || clear !== NONE) && !isSpelled(type))) {
    yield "direct set and clear are written as logic before and behind the flip-flop, so its state follows them only at a clock";
  }
  if (format !== "blif" && new Set(flipFlops.map(({ clock, trigger }) => `${clock} ${trigger}`)).size > 1) {
    yield "the flip-flops have several clocks, and are written as if they had one";
  }
}
