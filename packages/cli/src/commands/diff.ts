import { defineCommand } from "../command.ts";
import { readCircuit } from "../input.ts";
import { netlistOperand, word } from "../options.ts";
import { showVectorSet, vectorSetOptions } from "../vector-set.ts";

export const diffCommand = defineCommand({
  name: "diff",
  summary: "Give the Boolean difference: the vectors under which inverting a line changes an output",
  operand: netlistOperand,
  options: {
    line: { ...word("A net, or a branch as NET->GATE"), demandOption: true },
    output: word("The output to observe (default: any)"),
    ...vectorSetOptions,
  },
  examples: [["circuits/nourani-mux.bench --line x1 --output Z --as formula", "dZ/dx1"]],
  async run(file, options) {
    const { line, output } = options;
    const circuit = readCircuit(file, options);
    await showVectorSet(circuit, options, {
      title: `${line} observed at ${output ?? "any output"}`,
      member: "vector",
      ifEmpty: "unobservable",
      fields: { line, output: output ?? null },
      build: (model) => model.difference(line, output),
    });
  },
});
