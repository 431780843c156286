import { InputError, type SwitchNetwork, switchFaultNames } from "@symatpg/circuit";
import { decodeText, excerpt, type Source, splitLines } from "../text.ts";

/** The switch faults of a file that has one a line. A `#` at the start of a word opens a comment. */
export function parseSwitchFaults(source: Source, network: SwitchNetwork, file?: string): string[] {
  const known = new Set(switchFaultNames(network.graph));
  const content = decodeText(source, file);
  const faults = splitLines(content).flatMap((text, index) => {
    const name = text.split(/(?:^|\s)#/, 1)[0].replace(/\s/g, "");
    if (name === "" || known.has(name)) return name === "" ? [] : name;
    throw new InputError(`${network.name} has no fault ${excerpt(name)}.`, { file, line: index + 1 });
  });
  if (faults.length === 0 && content.trim() !== "")
    throw new InputError("the file lists no faults. Write one a line.", { file });
  return faults;
}
