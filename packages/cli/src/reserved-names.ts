// A simulator or a tester takes a .v or .stil file by its name, so no other text is written under such a name.
import { InputError } from "@symatpg/circuit";
import { patternFormatOf } from "@symatpg/formats";

const KINDS = { verilog: "Verilog", stil: "STIL" } as const;

/** The flags that write a test bench or STIL under such a name, and those that can write Verilog only. */
const WRITE_BOTH = /^((atpg|simulate|minimum|multiple|diagnose|paths) --out|simulate --save-responses)$/;
const WRITE_VERILOG = /^((sequence|convert|generate) --out|redundant --remove|switch --image)$/;

/** Refuses, before the job, a .v or .stil name for a file that would hold something else. */
export function checkReservedNames(
  command: string,
  outputFlags: readonly string[],
  options: Readonly<Record<string, unknown>>,
): void {
  for (const flag of outputFlags) {
    const [path, use] = [options[flag], `${command} --${flag}`];
    if (typeof path !== "string" || WRITE_BOTH.test(use)) continue;
    if (patternFormatOf(path) !== "verilog" || !WRITE_VERILOG.test(use)) refuseReservedName(path, use);
  }
}

/** `use` is what writes the file, which is neither Verilog nor STIL. */
export function refuseReservedName(path: string, use: string): void {
  const format = patternFormatOf(path);
  if (format !== "verilog" && format !== "stil") return;
  const remedy = "Choose another name. For a test bench or STIL, see the -o of atpg and simulate.";
  throw new InputError(`cannot write ${path}: ${use} does not write ${KINDS[format]}. ${remedy}`);
}
