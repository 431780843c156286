import { InputError, type SwitchNetwork } from "@symatpg/circuit";
import { parseSwitchFaults, type SwitchFile, writeBench, writtenFormatOf } from "@symatpg/formats";
import { countRowsOf } from "@symatpg/report";
import type { AnalyzeSwitchesOptions, SwitchResult } from "@symatpg/transistor";
import { cellsAsJson, summarizeCells, summarizeSwitchTests, switchTestsAsJson } from "@symatpg/transistor";
import { budgetOf } from "../../budget.ts";
import { defineCommand } from "../../command.ts";
import { readInput, warn } from "../../input.ts";
import { jobOptions, jsonOption, outOption, outputFile, parseLimit, word } from "../../options.ts";
import { print, reportStop, save } from "../../output.ts";
import { claimsStandardOutput } from "../../output-files.ts";
import { withProgress } from "../../progress.ts";
import { saveCircuit } from "../formats/saving.ts";
import { checkSequenceFile, saveSequence } from "./sequence-file.ts";
import { readSwitchFile, switchReadingOptions } from "./switch-input.ts";

const LIMIT_FOR_PEOPLE = 20;
const UNDECIDED = "some faults have no short test, and act in a loop or float too many nodes for a proof.";

export const switchCommand = defineCommand({
  name: "switch",
  summary: "Find the tests of every open and short in a network of switches or transistors",
  operand: { name: "file", describe: "A .sw network or a SPICE deck, or - for standard input" },
  options: {
    fault: { ...word("A fault, as SWITCH/open or SWITCH/short; may be repeated"), array: true },
    faults: word("A file with one fault a line"),
    limit: {
      nargs: 1,
      describe: `The most cubes in a list (default: ${LIMIT_FOR_PEOPLE} in the summary, else 50000 shared among the faults)`,
      coerce: parseLimit,
    },
    cells: {
      type: "boolean",
      describe: "Take every sub-circuit in turn, as for a library of cells",
      conflicts: ["top", "fault", "faults", "image", "map", "out", "inputs", "outputs"],
    },
    image: outputFile("Write the failure-preserving logic image to this netlist: .bench, .blif or .v"),
    map: outputFile("Write each switch fault and its stuck-at fault in the image to this file"),
    ...outOption("Write the compact set to this .txt or .csv file"),
    ...jsonOption,
    ...jobOptions,
    ...switchReadingOptions,
  },
  examples: [
    ["circuits/roth-bridge.sw", "The conduction function, each switch's tests and a compact set"],
    ["circuits/cells.sp --top NAND2", "Stuck-open pairs and stuck-on currents of one cell"],
    ["circuits/cells.sp --cells", "Every cell of a library"],
    ["circuits/roth-bridge.sw --image bridge.bench --map bridge.map", "A netlist for any engine to test"],
  ],
  async run(file, options) {
    const { json, out } = options;
    const printsFile = claimsStandardOutput([out, options.image, options.map], options);
    const source = readSwitchFile(file, options);
    const limit = options.limit ?? (json ? undefined : LIMIT_FOR_PEOPLE);
    if (options.cells) return showCells(source, { ...budgetOf(options), limit }, json);

    const network = warned(source.networkOf(options.top));
    const faults = readSwitchFaults(network, options);
    checkSequenceFile(out);
    const map = await saveImage(network, options);

    const { analyzeSwitches } = await import("@symatpg/transistor");
    const result = await withProgress("faults", (onProgress) =>
      analyzeSwitches(network, { faults, limit, ...budgetOf(options), onProgress }),
    );
    await saveSequence(out, network.inputs, result.patterns);
    if (json) await print(switchTestsAsJson(result, { image: map && countRowsOf(map) }));
    else if (!printsFile) await print([summarizeSwitchTests(result, faults !== undefined)]);
    if (
      map !== undefined &&
      result.functions.some((output) => output.floating + output.fighting + output.unknown > 0n)
    ) {
      warn("where an output floats, fights or is unknown, the image has a value that the network has not.");
    }
    finish(result);
  },
});

function warned(network: SwitchNetwork): SwitchNetwork {
  for (const warning of network.warnings) warn(warning);
  return network;
}

function finish({ stopped }: Pick<SwitchResult, "stopped">): void {
  reportStop(stopped, stopped === "effort" ? UNDECIDED : undefined);
}

function readSwitchFaults(network: SwitchNetwork, { fault, faults }: { fault?: string[]; faults?: string }) {
  if (faults === undefined) return fault;
  const { bytes, file } = readInput(faults);
  const listed = parseSwitchFaults(bytes, network, file);
  if (listed.length === 0) warn(`${file} lists no faults`);
  return [...(fault ?? []), ...listed];
}

/** The image needs no BDD, so it is written first, whatever becomes of the analysis. */
async function saveImage(network: SwitchNetwork, { image, map }: { image?: string; map?: string }) {
  if (image === undefined && map === undefined) return undefined;
  if (/^a[ia]g$/.test(writtenFormatOf(image ?? "") ?? "")) {
    throw new InputError("AIGER has no names for the nets on which the faults lie. Use .bench, .blif or .v.");
  }
  const { logicImage } = await import("@symatpg/transistor");
  const { circuit, faults } = logicImage(network);
  if (image === "-") await print([writeBench(circuit)]);
  else if (image !== undefined) await saveCircuit(image, circuit);
  if (map !== undefined)
    await save(
      map,
      faults.map(({ fault, stuckAt }) => `${stuckAt} # ${fault}\n`),
    );
  return faults;
}

/** One odd cell does not block the rest of a library. */
async function showCells(source: SwitchFile, options: AnalyzeSwitchesOptions, json = false): Promise<void> {
  if (source.cells.length === 0) throw new InputError("--cells needs a file with sub-circuits.");
  const { analyzeSwitches } = await import("@symatpg/transistor");
  const deadline = Date.now() + 1000 * (options.timeout ?? Number.POSITIVE_INFINITY);
  const cells: SwitchResult[] = [];
  const skipped: { cell: string; reason: string }[] = [];
  for (const cell of source.cells) {
    try {
      const timeout = Math.max(0, deadline - Date.now()) / 1000;
      cells.push(await analyzeSwitches(warned(source.networkOf(cell)), { ...options, timeout }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ cell, reason: error.message });
      warn(`${cell} is left out: ${error.message}`);
    }
  }
  await print(json ? cellsAsJson(cells, skipped) : [summarizeCells(cells)]);
  finish({ stopped: cells.findLast(({ stopped }) => stopped !== null)?.stopped ?? null });
}
