import type { Circuit } from "@symatpg/circuit";
import { MOST_BLOCK_INPUTS, type PartitionOptions, parsePartition } from "@symatpg/kbounded";
import type { InferredOptionTypes } from "yargs";
import type { OptionTable } from "../../command.ts";
import { readInput } from "../../input.ts";
import { wholeNumber, word } from "../../options.ts";

export const partitionOptions = {
  partition: word("Your own blocks: a file with the gates of one block on each line"),
  "block-inputs": wholeNumber(
    "block-inputs",
    "The most inputs of a block (default: up to 16 if no line need then be cut, else 8)",
    2,
    MOST_BLOCK_INPUTS,
  ),
} as const satisfies OptionTable;

export function readPartition(
  circuit: Circuit,
  options: InferredOptionTypes<typeof partitionOptions>,
): PartitionOptions {
  const blockInputs = options["block-inputs"];
  if (options.partition === undefined) return { blockInputs };
  const { bytes, file } = readInput(options.partition);
  return { blocks: parsePartition(bytes, circuit, file), blockInputs };
}
