import { type CircuitBuilder, InputError } from "@symatpg/circuit";
import type { MuxOrder } from "./bench-cells.ts";
import type { CellLibrary } from "./cell-library.ts";
import type { VerilogView } from "./verilog-view.ts";

/** What a netlist reader works with. It declares what it finds to `builder`. */
export interface Reading {
  readonly builder: CircuitBuilder;
  readonly file: string | undefined;
  readonly library: CellLibrary;
  readonly top: string | undefined;
  readonly muxOrder: MuxOrder | undefined;
  /** The Verilog reader leaves here what a test bench needs. */
  view?: VerilogView;
}

/** Makes the error for a cause on a line of one file. */
export type Refuse = (cause: string, line: number) => InputError;

export function refuser(file: string | undefined): Refuse {
  return (cause, line) => new InputError(cause, { file, line });
}

export const NO_NETLIST = "the file holds no netlist. Is it the right one?";
export const CUT_SHORT = "Is the file cut short?";
