import type { Expression, Supply, Trigger } from "@symatpg/circuit";

export interface LibraryOutput {
  readonly pin: string;
  /** As it is written, over the input pins and, in a cell with storage, `STATE`. Not given if the library has none. */
  readonly logic: Expression | undefined;
  /** The condition under which the pin floats. */
  readonly threeState?: Expression | undefined;
}

/** The one flip-flop or latch of a cell. The expressions are over its pins and `STATE`, and are active high. */
export interface Storage {
  /** Empty if it is no pin. */
  readonly clock: string;
  readonly trigger: Trigger;
  readonly data: Expression;
  readonly enable?: Expression | undefined;
  readonly set?: Expression | undefined;
  readonly clear?: Expression | undefined;
  /** A condition under which the cell has no value that logic can give. An instance must rule it out. */
  readonly conflict?: { readonly when: Expression; readonly cause: string } | undefined;
}

export interface LibraryCell {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly LibraryOutput[];
  readonly supplies: readonly string[];
  /** The value of each supply pin whose type the library gives. */
  readonly supplyValues?: ReadonlyMap<string, Supply>;
  /** Whether it has a flip-flop, a latch or a state table. */
  readonly hasState: boolean;
  readonly storage?: Storage | undefined;
  /** Why it cannot be a gate of a circuit. This matters only to a design that uses it. */
  readonly problem?: string | undefined;
}

export type CellLibrary = ReadonlyMap<string, LibraryCell>;
