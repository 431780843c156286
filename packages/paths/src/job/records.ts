import type { JobOptions, Stopped } from "@symatpg/jobs";
import type { Activation, PathClass, PathFilter, PathName } from "../methods/records.ts";

export type PathAlgorithm = "pa" | "pb" | "ta" | "tb" | "tc" | "td";

export interface PathOptions extends PathFilter, JobOptions {
  /** Default: `pa` if `path` is given, else `ta`. */
  readonly algorithm?: PathAlgorithm | undefined;
  /** The one path of `pa` and `pb`. */
  readonly path?: PathName | undefined;
  /** Only paths of these classes. Default: all. */
  readonly classes?: readonly PathClass[] | undefined;
  /** With `ta`: only this many of the longest paths that can be activated, longest first. */
  readonly longest?: number | undefined;
  /**
   * The most cubes of one path, and the most patterns made of them, up to a million.
   * Default: 1000 for `pa`, 0 for `pb`, else 16.
   */
  readonly limit?: number | undefined;
  /** Also find each path's two-vector delay tests. Default: false. */
  readonly delay?: boolean | undefined;
  /** Add tests for the faults that the paths' patterns miss. Default: false. */
  readonly complete?: boolean | undefined;
  /**
   * Takes the paths in order, a batch at a time, in place of the result's `paths`. The job waits for it, so the
   * memory stays bounded. A path that is not read from the batch costs nothing.
   */
  readonly onPaths?: ((paths: Iterable<PathRecord>) => void | Promise<void>) | undefined;
}

export interface PathRecord extends Activation {
  /** Its place among all the circuit's paths, from 1, in the order of procedure A. */
  readonly index: bigint;
  /** From the input to the output. */
  readonly nets: readonly string[];
  /** The nets, with the branches between them. */
  readonly lines: readonly string[];
}

export interface PathCoverage {
  /** The circuit's lines or, under a filter, those on the paths that pass it. */
  readonly lines: number;
  /** Of these, the lines on an activated path. */
  readonly covered: number;
  /** All uncollapsed stuck-at faults. */
  readonly faults: number;
  /** Those that the paths' patterns detect, by simulation. */
  readonly detected: number;
}

/** What `complete` made of the faults that the paths missed. */
export interface PathCompletion {
  /** The number of patterns added, which are the last of `patterns`. */
  readonly added: number;
  /** The number of faults that all the patterns together detect. */
  readonly detected: number;
  readonly redundant: readonly string[];
  readonly unknown: readonly string[];
}

/** The counts are of the paths that were listed. */
export interface PathResult extends ClassCounts<bigint> {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly algorithm: PathAlgorithm;
  /** The number of paths that pass the filter, whatever their class. */
  readonly total: bigint;
  readonly paths: readonly PathRecord[];
  /** The listed paths whose activating vectors were not counted. */
  readonly uncounted: bigint;
  readonly delay?: DelayCounts<bigint>;
  /** With `delay`: the different delay tests, each two vectors with a space between them. */
  readonly pairs?: readonly string[];
  /** The different vectors of the activated paths. */
  readonly patterns: readonly string[];
  /** Whether patterns or pairs were left out to bound the memory. No pattern that detects a new fault is. */
  readonly thinned: boolean;
  readonly coverage: PathCoverage;
  readonly uncovered: readonly string[];
  /** The faults that the paths' patterns miss. */
  readonly undetected: readonly string[];
  /** Nets that feed only clock or supply pins, and so have no faults. */
  readonly leftOut: readonly string[];
  readonly completion?: PathCompletion;
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

export interface PathCountOptions extends PathFilter, JobOptions {
  /** Also count the testable path-delay faults. Default: false. */
  readonly delay?: boolean | undefined;
}

/** Both ends are included. They are equal once a count is finished. */
export interface CountBounds {
  readonly least: bigint;
  readonly most: bigint;
}

export interface ClassCounts<Count> {
  readonly sensitizable: Count;
  readonly critical: Count;
  readonly nonCritical: Count;
}

/** Of the paths, those with a test for one transition at their input, and those of them with a robust test. */
export interface DelayCounts<Count> {
  readonly rising: { readonly testable: Count; readonly robust: Count };
  readonly falling: { readonly testable: Count; readonly robust: Count };
}

/** A count is null if the job stopped before it was settled. */
export interface PathCounts extends ClassCounts<bigint | null> {
  readonly circuit: string;
  readonly total: bigint;
  readonly delay?: DelayCounts<bigint | null>;
  /** What is proved of each count. */
  readonly bounds: ClassCounts<CountBounds> & { readonly delay?: DelayCounts<CountBounds> };
  readonly stopped: Stopped | null;
  readonly seconds: number;
}
