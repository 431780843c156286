import { info, summarizeInfo } from "@symatpg/kbounded";
import { jsonDocument } from "@symatpg/report";
import { defineCommand } from "../command.ts";
import { readCircuit } from "../input.ts";
import { jsonOption, netlistOperand } from "../options.ts";
import { print } from "../output.ts";
import { readingOptions } from "../reading-options.ts";
import { partitionOptions, readPartition } from "./multiple/partition-options.ts";

export const infoCommand = defineCommand({
  name: "info",
  summary: "Count a circuit's gates, lines, faults, paths and stems, and find its class",
  operand: netlistOperand,
  options: { ...partitionOptions, ...jsonOption, ...readingOptions },
  examples: [["circuits/sn54181.bench", "The size of an ALU"]],
  async run(file, options) {
    const circuit = readCircuit(file, options);
    const result = info(circuit, readPartition(circuit, options));
    await print(options.json ? jsonDocument(result) : [summarizeInfo(result)]);
  },
});
