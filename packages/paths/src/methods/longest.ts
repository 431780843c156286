import { type SearchJob, type SearchOutcome, searchFor } from "./covers.ts";
import type { Finding } from "./finding.ts";
import { type Arc, START } from "./path-graph.ts";

/**
 * The `count` longest paths that can be activated, longest first, by branch and bound: the longest way on is tried
 * first, and a way is dropped once it cannot beat the shortest path that is kept.
 */
export function findLongest(job: SearchJob, count: number): SearchOutcome {
  const { graph, prover, classes, patience } = job;
  const search = searchFor(job);
  const distance = graph.distances("forwards");
  const kept: Finding[] = [];
  const scoreOf = ({ to }: Arc): number => distance[to];
  const admits = (arc: Arc, taken: readonly Arc[]): boolean =>
    kept.length < count || taken.length + 1 + distance[arc.to] > kept[count - 1].path.length;

  const isFinished = prover.within(patience, () => {
    for (const first of graph.leaving[START].toSorted((a, b) => scoreOf(b) - scoreOf(a))) {
      for (const path of search.pathsThrough(first, { scoreOf, admits })) {
        const activation = prover.examine(path);
        if (!classes.includes(activation.class)) continue;
        const place = kept.findLastIndex((other) => other.path.length >= path.length) + 1;
        kept.splice(place, 0, { path, ...activation });
        kept.length = Math.min(kept.length, count);
        prover.allow(patience);
      }
    }
  });
  return { findings: kept, isFinished };
}
