import type { Circuit } from "@symatpg/circuit";
import type { PathOptions, PathResult } from "@symatpg/paths";
import { activatePaths, PathJsonWriter, type PathRecord, pathsAsLines, summarizePaths } from "@symatpg/paths";
import { counted, STOP_MESSAGES } from "@symatpg/report";
import { budgetOf, countFaults } from "../../budget.ts";
import { print, reportStop } from "../../output.ts";
import { checkPairOutput, savePatterns } from "../../patterns.ts";
import { withProgress } from "../../progress.ts";
import { filterOf, type PathFlags, splitNets } from "./options.ts";

const PATHS_SHOWN = 25;

/** Runs one of the algorithms. With --json or --all its paths are written as they come. */
export async function listPaths(circuit: Circuit, flags: PathFlags): Promise<void> {
  if (flags.delay) checkPairOutput(flags);
  const layout = { hasLines: flags.lines === true, areLongest: flags.longest !== undefined };
  const writer = new PathJsonWriter({ circuit: circuit.name, inputs: circuit.inputs }, layout.hasLines);
  const shown: PathRecord[] = [];
  const budget = budgetOf(flags, countFaults(circuit));
  const stopper = new AbortController();
  const signal = AbortSignal.any([budget.signal, stopper.signal]);

  const stream = async (rows: Iterable<string>): Promise<void> => {
    // Once a reader such as `head` has left, only a pattern file is worth going on for.
    if (!(await printWhole(rows)) && flags.out === undefined) stopper.abort();
  };
  const onPaths = async (paths: Iterable<PathRecord>): Promise<void> => {
    if (flags.json) return stream(writer.rows(paths));
    if (flags.all) return stream(pathsAsLines(paths, layout));
    for (const path of paths) {
      if (shown.length === (flags.longest ?? PATHS_SHOWN)) return;
      shown.push(path);
    }
  };
  const options = { ...optionsOf(flags), ...budget, signal, onPaths };
  const result = flags.all
    ? await activatePaths(circuit, options)
    : await withProgress("paths", (onProgress) => activatePaths(circuit, { ...options, onProgress }));
  if (stopper.signal.aborted && !budget.signal.aborted) return;

  await savePatterns(circuit, result.pairs ?? result.patterns, flags);
  if (flags.json) await print(writer.end(result));
  else if (flags.out !== "-") await print([flags.all ? "\n" : "", summarizePaths(result, shown, layout)]);
  reportStop(result.stopped, causeOf(result));
}

function optionsOf(flags: PathFlags): PathOptions {
  const { algorithm, longest, limit, delay, complete } = flags;
  const path = flags.path === undefined ? flags.index : splitNets(flags.path);
  return {
    ...filterOf(flags),
    algorithm,
    path,
    classes: flags.class,
    longest,
    limit,
    delay,
    complete,
  };
}

/** False if the reader left before the end. */
async function printWhole(pieces: Iterable<string>): Promise<boolean> {
  let isWhole = false;
  function* watched(): Iterable<string> {
    yield* pieces;
    isWhole = true;
  }
  await print(watched());
  return isWhole;
}

function causeOf({ stopped, uncounted }: PathResult): string | undefined {
  if (stopped !== "memory" || uncounted === 0n) return undefined;
  return `the vectors of ${counted(uncounted, "path")} were not counted, since ${STOP_MESSAGES.memory}`;
}
