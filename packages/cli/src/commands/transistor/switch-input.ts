import { openSwitchFile, SWITCH_FORMATS, type SwitchFile } from "@symatpg/formats";
import type { InferredOptionTypes } from "yargs";
import type { OptionTable } from "../../command.ts";
import { readIncluded, readInput } from "../../input.ts";
import { word } from "../../options.ts";

const nodes = (describe: string) =>
  ({
    ...word(`${describe}, with commas between them`),
    array: true,
    coerce: (lists: string[]) => lists.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean),
  }) as const;

export const switchReadingOptions = {
  format: { ...word("The file's format"), choices: SWITCH_FORMATS },
  top: word("The sub-circuit to take"),
  inputs: nodes("Nodes that are inputs"),
  outputs: nodes("The outputs"),
  supply: nodes("Further nodes that are always 1"),
  ground: nodes("Further nodes that are always 0"),
} as const satisfies OptionTable;

export function readSwitchFile(
  path: string,
  options: InferredOptionTypes<typeof switchReadingOptions>,
): SwitchFile {
  const { bytes, file } = readInput(path);
  const { format, inputs, outputs, supply, ground } = options;
  return openSwitchFile(bytes, { file, format, inputs, outputs, supply, ground, include: readIncluded });
}
