import { merge, parseAnalysis } from "@symatpg/counting";
import { decodeText } from "@symatpg/formats";
import { analysisOutputOptions, showAnalysis } from "../analysis-output.ts";
import { defineCommand } from "../command.ts";
import { readInput } from "../input.ts";

export const mergeCommand = defineCommand({
  name: "merge",
  summary: "Join the shards of an analysis",
  operand: { name: "part", describe: "The JSON that analyze --shard wrote, for each shard", many: true },
  options: analysisOutputOptions,
  examples: [["1.json 2.json -o whole.json", "Join what analyze --shard 1/2 and 2/2 wrote"]],
  async run(_, options, paths) {
    const files = paths.map(readInput);
    const parts = files.map(({ bytes, file }) => parseAnalysis(decodeText(bytes, file), { file }));
    await showAnalysis(merge(parts, { names: files.map(({ file }) => file) }), options);
  },
});
