// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": algorithms TB, TC and TD, which give a few activated paths in place of all.

import { type Line, NONE } from "@symatpg/circuit";
import type { Finding } from "./finding.ts";
import { type Arc, type PathGraph, START } from "./path-graph.ts";
import type { PathProver } from "./path-prover.ts";
import { PathSearch } from "./path-search.ts";
import type { PathClass } from "./records.ts";
import type { Path, Step, Steps } from "./steps.ts";

export interface SearchJob {
  readonly graph: PathGraph;
  readonly prover: PathProver;
  /** The classes of path that count. */
  readonly classes: readonly PathClass[];
  /** The solver's work that a search may spend in vain before it gives up. */
  readonly patience: number;
}

export interface SearchOutcome {
  readonly findings: Finding[];
  /** False if some search gave up. */
  readonly isFinished: boolean;
}

/** Every line gets this much work before any gets more, and each round multiplies it. */
const FIRST_ROUND_WORK = 1024;
const ROUND_GROWTH = 8;

export function searchFor({ graph, prover, classes }: SearchJob): PathSearch {
  return new PathSearch(graph, prover, classes.includes("critical") ? "activated" : "sensitizable");
}

/**
 * Algorithm TB: PB on the paths in turn, until every line lies on an activated path. The order is procedure A's,
 * with the paths that would add no line put off to the end, which is never reached.
 */
export function algorithmTb(job: SearchJob): SearchOutcome {
  const { graph, prover, patience } = job;
  // Waiting for a line that lies on no activated path would mean trying every path.
  const reachable = algorithmTc(job);
  const cover = new Cover(job);
  cover.wantOnly(reachable.findings.flatMap(({ path }) => prover.conditions.steps.linesOf(path)));

  const hasNewBefore = new Uint8Array(graph.end + 1);
  const lookBack = (): void => {
    hasNewBefore.fill(0);
    for (const arc of graph.arcs) hasNewBefore[arc.to] |= hasNewBefore[arc.from] | Number(cover.isNew(arc));
  };
  const admits = (arc: Arc, taken: readonly Arc[]): boolean =>
    hasNewBefore[arc.from] === 1 || cover.isNew(arc) || taken.some((earlier) => cover.isNew(earlier));
  lookBack();
  const isWalked = prover.within(patience, () => {
    for (const exit of graph.entering[graph.end]) {
      for (const path of cover.search.pathsThrough(exit, { admits })) {
        if (!cover.offer(path)) continue;
        lookBack();
        prover.allow(patience);
      }
    }
  });
  // If the walk gave up, the paths that are known to reach the remaining lines come next.
  if (!isWalked) for (const finding of reachable.findings) cover.keepIfNew(finding);
  return { findings: cover.findings, isFinished: reachable.isFinished };
}

/** Algorithm TC: for each line that lies on no activated path so far, find one through it, and run PB. */
export function algorithmTc(job: SearchJob): SearchOutcome {
  const { steps } = job.prover.conditions;
  const cover = new Cover(job);
  const arcsOn = groupByLine(job.graph.arcs, ({ step }) => steps.linesOf([step]));
  const isFinished = cover.tryEach([...arcsOn], (line) => cover.isWanted(line));
  return { findings: cover.findings, isFinished };
}

/** Algorithm TD: just one sensitizable path from each input, or from each branch of an input that has some. */
export function algorithmTd(job: SearchJob): SearchOutcome {
  const { graph, prover } = job;
  const { steps } = prover.conditions;
  const cover = new Cover({ ...job, classes: ["sensitizable"] });
  const firstArcs = graph.leaving[START].flatMap(({ to }) => graph.leaving[to]);
  const arcsOn = groupByLine(firstArcs, ({ step }) => [entryOf(steps, step)]);
  const isFinished = cover.tryEach([...arcsOn], () => true);
  return { findings: cover.findings, isFinished };
}

/** The line by which a step leaves its net. */
function entryOf(steps: Steps, step: Step): Line {
  return steps.branchOf(step) === NONE
    ? steps.lines.ofNet[steps.netlist.owner[steps.from[step]]]
    : steps.branchOf(step);
}

function groupByLine(arcs: readonly Arc[], linesOf: (arc: Arc) => Line[]): Map<Line, Arc[]> {
  const groups = new Map<Line, Arc[]>();
  for (const arc of arcs) {
    for (const line of linesOf(arc)) {
      if (!groups.has(line)) groups.set(line, []);
      groups.get(line)?.push(arc);
    }
  }
  return groups;
}

/** The activated paths so far, and the lines that are still wanted. */
class Cover {
  readonly findings: Finding[] = [];
  readonly search: PathSearch;
  readonly #job: SearchJob;
  readonly #steps: Steps;
  readonly #wanted: Uint8Array;

  constructor(job: SearchJob) {
    this.#job = job;
    this.search = searchFor(job);
    this.#steps = job.prover.conditions.steps;
    this.#wanted = new Uint8Array(this.#steps.lines.count).fill(1);
  }

  wantOnly(lines: readonly Line[]): void {
    this.#wanted.fill(0);
    for (const line of lines) this.#wanted[line] = 1;
  }

  isWanted(line: Line): boolean {
    return line !== NONE && this.#wanted[line] === 1;
  }

  isNew({ step }: Arc): boolean {
    return this.isWanted(this.#steps.branchOf(step)) || this.isWanted(this.#steps.stemOf(step));
  }

  /** Runs PB, and keeps the path if it is of a class that counts. */
  offer(path: Path): boolean {
    const activation = this.#job.prover.examine(path);
    const counts = this.#job.classes.includes(activation.class);
    if (counts) this.#keep({ path, ...activation });
    return counts;
  }

  keepIfNew(finding: Finding): void {
    if (this.#steps.linesOf(finding.path).some((line) => this.isWanted(line))) this.#keep(finding);
  }

  /** Looks for one path along each line that is still open, the easy lines first. False if some search gave up. */
  tryEach(targets: readonly [Line, Arc[]][], isOpen: (line: Line) => boolean): boolean {
    const { graph, prover, patience } = this.#job;
    let left = targets;
    let wasted = 0;
    const depth = graph.distances("forwards")[START];
    for (let work = FIRST_ROUND_WORK + 4 * depth; left.length > 0; work *= ROUND_GROWTH) {
      if (wasted > patience || prover.isOutOfTime()) break;
      left = left.filter(([line, arcs]) => {
        if (!isOpen(line) || (wasted <= patience && prover.within(work, () => this.#findOne(arcs))))
          return false;
        wasted += work;
        return true;
      });
    }
    return !left.some(([line]) => isOpen(line));
  }

  #findOne(arcs: readonly Arc[]): void {
    const scoreOf = (arc: Arc): number => Number(this.isNew(arc));
    for (const arc of arcs) {
      for (const path of this.search.pathsThrough(arc, { scoreOf })) if (this.offer(path)) return;
    }
  }

  #keep(finding: Finding): void {
    this.findings.push(finding);
    for (const line of this.#steps.linesOf(finding.path)) this.#wanted[line] = 0;
  }
}
