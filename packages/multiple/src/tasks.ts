// What runs on a thread of its own: each task takes a context and plain data, and gives plain data.

import { type Circuit, collapseByEquivalence, type Fault } from "@symatpg/circuit";
import type { Job, Worker } from "@symatpg/jobs";
import type { TwoLevel } from "@symatpg/kbounded";
import { loadSolver } from "@symatpg/sat";
import { Context } from "./context.ts";
import { EscapeSearch } from "./escape-search.ts";
import { findIndependent } from "./independent.ts";
import { KohKim } from "./koh-kim.ts";
import { prepareTwoLevel, type TwoLevelTests } from "./lee-harlow-two-level.ts";
import { Minimizer } from "./minimizer.ts";
import { missedBy } from "./patterns.ts";

const MILLISECONDS_HERE = 150;
const MOST_NETS_HERE = 300;

interface CheckTask {
  readonly patterns: readonly string[];
  readonly maxFaults: number;
  /** If this is given, the set is completed, and these patterns are the first to be added. */
  readonly offered: readonly string[] | undefined;
}

function check(context: Context, task: CheckTask) {
  const search = new EscapeSearch(context, task.patterns, task.maxFaults);
  const halt = context.run(() => (task.offered ? search.complete(task.offered) : search.findSmallest()));
  return { ...stateOf(search), halt };
}

/** Completes a set, which is Koh and Kim's if none is given, and then looks for the smallest that is complete. */
function minimize(context: Context, task: { start: readonly string[] | undefined; lowerBound: number }) {
  let search = new EscapeSearch(context, []);
  let minimizer: Minimizer | undefined;
  const independent: Fault[] = [];
  const halt = context.run(() => {
    search = new EscapeSearch(context, task.start ?? new KohKim(context).compose());
    // The bound comes first, as it holds even if the set cannot be proved complete in time.
    for (const fault of findIndependent(context, detectedBy(context, search.patterns), search.patterns)) {
      independent.push(fault);
    }
    search.complete();
    search.dispose();
    const singles = detectedBy(context, search.patterns);
    minimizer = new Minimizer(context, { singles, independent }, search.patterns, (patterns) => {
      const referee = new EscapeSearch(context, patterns);
      referee.complete();
      referee.dispose();
      return referee.repaired;
    });
    minimizer.run(task.lowerBound);
  });
  const { best = search.patterns, lowerBound = Math.max(task.lowerBound, independent.length) } =
    minimizer ?? {};
  return { ...stateOf(search), best, lowerBound, independent, halt };
}

/** Lee and Harlow's set for a two-level network, checked by the exact method. */
function twoLevel(context: Context, network: TwoLevel) {
  let tests: TwoLevelTests | undefined;
  const coverHalt = context.run(() => {
    tests = prepareTwoLevel(context, network);
    tests.cover.run();
  });
  const { terms = [], cover } = tests ?? {};
  const patterns = [...(cover?.best ?? []), ...terms.map(({ test }) => test)];
  const checked = check(context, { patterns, maxFaults: Infinity, offered: [] });
  return {
    ...checked,
    best: checked.patterns,
    lowerBound: (cover?.lowerBound ?? 0) + terms.length,
    independent: [...(cover?.independent ?? []), ...terms.map(({ fault }) => fault)],
    halt: checked.halt ?? coverHalt,
  };
}

function detectedBy(context: Context, patterns: readonly string[]): Fault[] {
  const faults = collapseByEquivalence(context.circuit.netlist, context.circuit.lineTable);
  const missed = new Set(missedBy(context, patterns, faults));
  return faults.filter((fault) => !missed.has(fault));
}

function stateOf({ patterns, repaired, provedUpTo, escape: found, isComplete }: EscapeSearch) {
  return { patterns, repaired, provedUpTo, found, isComplete };
}

const TASKS = { check, minimize, twoLevel };

type TaskName = keyof typeof TASKS;
type TaskOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type ResultOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export const multipleWorker: Worker<{ circuit: Circuit }, { name: TaskName; task: unknown }, unknown> = {
  name: "multiple",
  start:
    ({ circuit }, allowance) =>
    async ({ name, task }) =>
      TASKS[name](new Context(circuit, allowance, await loadSolver()), task as never),
};

export async function runTask<Name extends TaskName>(
  circuit: Circuit,
  name: Name,
  task: TaskOf<Name>,
  job: Job,
): Promise<ResultOf<Name>> {
  const tryHere = circuit.netlist.netCount <= MOST_NETS_HERE ? MILLISECONDS_HERE : 0;
  return (await job
    .pool(multipleWorker, { circuit }, { threads: 1, tryHere })
    .run({ name, task })) as ResultOf<Name>;
}
