import { findStages, InputError, type SwitchNetwork } from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";
import { decodeText, quoted, type Source } from "../text.ts";
import type { ParseSwitchesOptions, SwitchFormat } from "./options.ts";
import { readSpice } from "./spice-reader.ts";
import { readSw } from "./sw-reader.ts";

export const SWITCH_FORMATS: readonly SwitchFormat[] = ["sw", "spice"];

/** A file that has been read, and of whose sub-circuits any can be made a network. */
export interface SwitchFile {
  readonly cells: readonly string[];
  networkOf(top: string | undefined): SwitchNetwork;
}

/**
 * Reads a network of switches, or a SPICE deck of transistors, and flattens it.
 * @throws InputError with the file, the line and the cause.
 */
export function parseSwitches(source: Source, options: ParseSwitchesOptions = {}): SwitchNetwork {
  checkOptions(options, {
    format: Is.text,
    file: Is.text,
    top: Is.text,
    inputs: Is.texts,
    outputs: Is.texts,
    supply: Is.texts,
    ground: Is.texts,
    include: Is.callback,
  });
  return openSwitchFile(source, options).networkOf(options.top);
}

export function openSwitchFile(source: Source, options: ParseSwitchesOptions = {}): SwitchFile {
  const { file } = options;
  const text = decodeText(source, file);
  const base = (file ?? "").split(/[\\/]/).at(-1)?.replace(/\.gz$/i, "") ?? "";
  const format = options.format ?? formatOf(base, text, file);
  if (!SWITCH_FORMATS.includes(format)) {
    throw new InputError(
      `there is no format "${format}" for switches. The formats are: ${SWITCH_FORMATS.join(", ")}.`,
    );
  }
  const read = (format === "sw" ? readSw : readSpice)(
    text,
    base.replace(/\.[a-z]+$/i, "") || "network",
    options,
  );
  return {
    cells: read.cells,
    networkOf(top) {
      const network = read.networkOf(top);
      refuseLoops(network, file);
      return network;
    },
  };
}

function formatOf(base: string, text: string, file: string | undefined): SwitchFormat {
  if (/\.sw$/i.test(base)) return "sw";
  if (/\.(sp|spi|spice|cir|cdl|ckt|net|scs)$/i.test(base)) return "spice";
  if (/^[ \t]*\.(subckt|model|end|include)\b/im.test(text)) return "spice";
  if (/<[^<>,\n]{1,200},[^<>,\n]{1,200}>|^[ \t]*terminals\b/im.test(text)) return "sw";
  if (/^[ \t]*[mx]\w*([ \t]+[^\s=(]+){4}/im.test(text)) return "spice";
  const remedy = "It takes switches such as a<2,3>, or a SPICE deck. For gates or equations, use cmos.";
  throw new InputError(`this is not a network of switches. ${remedy}`, { file });
}

/** Transistors may control each other, as in a latch. Terminals and ideal inverters may not. */
function refuseLoops({ graph }: SwitchNetwork, file: string | undefined): void {
  if (graph.terminals.length + graph.inverters.length === 0) return;
  const looped = findStages(graph).find(
    ({ feedback, terminals, inverters }) => feedback.length > 0 && terminals.length + inverters.length > 0,
  );
  if (looped === undefined) return;
  const through = quoted(looped.feedback.map((node) => graph.names[node]));
  throw new InputError(`a loop runs through ${through}. Only loops of transistors can be read.`, { file });
}
