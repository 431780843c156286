import { type Circuit, InputError } from "@symatpg/circuit";
import { decodeText, type Source, splitLines } from "@symatpg/formats";
import { BlockError, checkBlocks } from "../classes/blocks.ts";

/** Reads one block a line: the names of its gates, with spaces or commas between them. `#` starts a comment. */
export function parsePartition(source: Source, circuit: Circuit, file?: string): string[][] {
  const names = new Set(circuit.netlist.names);
  const blocks = splitLines(decodeText(source, file)).map((line) => {
    const words = line.split(/\s+/);
    const comment = words.findIndex((word) => word.startsWith("#") && !names.has(word));
    return words
      .slice(0, comment < 0 ? undefined : comment)
      .flatMap((word) => (names.has(word) ? [word] : word.split(",")))
      .filter((name) => name !== "");
  });
  try {
    checkBlocks(circuit, blocks);
  } catch (error) {
    if (!(error instanceof BlockError)) throw error;
    throw new InputError(error.message, {
      file,
      line: error.block === undefined ? undefined : error.block + 1,
    });
  }
  return blocks.filter((block) => block.length > 0);
}

export function writePartition(blocks: readonly (readonly string[])[]): string[] {
  return blocks.map((block) => `${block.join(" ")}\n`);
}
