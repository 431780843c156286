import { kboundedTest, partition, summarizePartition, writePartition } from "@symatpg/kbounded";
import { jsonDocument } from "@symatpg/report";
import { budgetOf } from "../../budget.ts";
import { defineCommand } from "../../command.ts";
import { readCircuit, readFaults } from "../../input.ts";
import { faultOptions, jobOptions, jsonOption, netlistOperand, outOption } from "../../options.ts";
import { print, reportStop, save } from "../../output.ts";
import { claimsStandardOutput } from "../../output-files.ts";
import { readingOptions } from "../../reading-options.ts";
import { partitionOptions, readPartition } from "./partition-options.ts";

export const kboundedCommand = defineCommand({
  name: "kbounded",
  summary: "Split a circuit into blocks of k inputs, and test a single or multiple fault with their tables",
  operand: netlistOperand,
  options: {
    ...partitionOptions,
    ...faultOptions,
    ...outOption("Write the blocks to this file, as --partition reads them"),
    ...jsonOption,
    ...jobOptions,
    ...readingOptions,
  },
  examples: [
    ["circuits/sn54280.bench", "The blocks, and k"],
    ["circuits/sn54181.bench --block-inputs 10", "Fujiwara's (k1, k2), and the lines to cut"],
    ["circuits/koh-kim-fig3.bench --fault B/1 --fault D/1", "A test for a double fault"],
  ],
  async run(file, options) {
    const { out } = options;
    const printsFile = claimsStandardOutput([out], options);
    const circuit = readCircuit(file, options);
    const faults = readFaults(circuit, options);
    const wanted = readPartition(circuit, options);

    const found = partition(circuit, wanted);
    if (out !== undefined) await save(out, writePartition(found.blocks));
    const test =
      faults === undefined
        ? undefined
        : await kboundedTest(circuit, faults, {
            ...wanted,
            ...budgetOf(options),
          });
    const fields = { ...found, inputs: circuit.inputs, ...test };
    if (!printsFile) await print(options.json ? jsonDocument(fields) : [summarizePartition(found, test)]);
    reportStop(test?.stopped ?? null);
  },
});
