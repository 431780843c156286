// What the reports read of the results on paths.

import type { Stop } from "@symatpg/report";

export interface DelayTestRecord {
  readonly status: "robust" | "non-robust" | "untestable";
  readonly vectors: readonly string[];
}

export interface ListedPath {
  readonly index: bigint;
  readonly nets: readonly string[];
  readonly lines: readonly string[];
  readonly class: "sensitizable" | "critical" | "non-critical";
  readonly values: readonly number[];
  readonly vectors: readonly string[];
  readonly activating: bigint | null;
  readonly cubes: readonly string[];
  readonly truncated: boolean;
  readonly rising?: DelayTestRecord;
  readonly falling?: DelayTestRecord;
}

export type ByClass<Count> = Readonly<Record<"sensitizable" | "critical" | "nonCritical", Count>>;

export type ByTransition<Count> = Readonly<
  Record<"rising" | "falling", Readonly<Record<"testable" | "robust", Count>>>
>;

export interface Range {
  readonly least: bigint;
  readonly most: bigint;
}

export interface PathCountRecord extends ByClass<bigint | null> {
  readonly circuit: string;
  readonly total: bigint;
  readonly bounds: ByClass<Range> & { readonly delay?: ByTransition<Range> };
  readonly stopped: Stop | null;
}

export interface PathRunRecord extends ByClass<bigint> {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly algorithm: string;
  readonly total: bigint;
  readonly delay?: ByTransition<bigint>;
  readonly pairs?: readonly string[];
  readonly patterns: readonly string[];
  readonly thinned: boolean;
  readonly coverage: Readonly<Record<"lines" | "covered" | "faults" | "detected", number>>;
  readonly uncovered: readonly string[];
  readonly undetected: readonly string[];
  readonly completion?: {
    readonly added: number;
    readonly detected: number;
    readonly redundant: readonly string[];
    readonly unknown: readonly string[];
  };
}

export interface FormRecord {
  readonly output: string;
  readonly formula: string;
  readonly paths: readonly {
    readonly index: bigint;
    readonly nets: readonly string[];
    readonly labels: readonly { readonly line: string; readonly negated: boolean }[];
  }[];
  readonly relations: readonly number[];
  readonly products?: readonly (readonly number[])[];
}
