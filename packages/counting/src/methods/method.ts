import type { Lines, Netlist } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import type { Effort, Moves } from "@symatpg/symbolic";
import type { Shapes } from "../decomposition/shapes.ts";
import type { Scales, Share } from "../share.ts";

/** The size of each fault's test set, with gaps where it is not known yet. */
export type Answers = (Share | undefined)[];

/** A way to count the tests of a region's faults. It may keep what it learns from one region for the next. */
export interface CountingMethod {
  /**
   * Fills gaps in `answers`. It is suspended before each move, and says then how many steps the move may take. Other
   * methods fill gaps meanwhile. It ends when there is none left, or none that it can fill. `helper` says how many other
   * threads took up the region before this one.
   */
  count(region: Region, answers: Answers, helper: number): Moves;
  /** Is told the answers to a region, whoever found them. Such a method only recalls, and so keeps its favour. */
  learn?(region: Region, answers: readonly Share[], steps: number): void;
  /** Whether threads that use it on one region divide the work. */
  readonly dividesWork?: boolean;
  /** The variable order that it has come to, if it looks for one. It can be given one that has served before. */
  order?: number[] | undefined;
}

/** What the methods on one thread have in common. */
export interface Workshop {
  readonly netlist: Netlist;
  readonly lines: Lines;
  readonly scales: Scales;
  readonly effort: Effort;
  readonly seed: number;
  /** For all that the methods keep. */
  readonly bytes: number;
  /** The problems that have been solved, under any names. */
  readonly shapes: Shapes;
}

export function gapsIn(answers: Answers): number[] {
  return [...answers.keys()].filter((k) => answers[k] === undefined);
}
