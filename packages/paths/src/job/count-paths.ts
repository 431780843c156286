import type { Circuit } from "@symatpg/circuit";
import { checkOptions, Is, runJob } from "@symatpg/jobs";
import type { Property } from "../methods/conditions.ts";
import { START } from "../methods/path-graph.ts";
import type { PathFilter } from "../methods/records.ts";
import { filterRules } from "../methods/selection.ts";
import { PathJob } from "./path-job.ts";
import type { ClassCounts, CountBounds, DelayCounts, PathCountOptions, PathCounts } from "./records.ts";

const CLASS_PROPERTIES: readonly Property[] = ["activated", "sensitizable"];
const DELAY_PROPERTIES: readonly Property[] = ["rising", "falling", "robustRising", "robustFalling"];

/** The number of paths, from the circuit's structure alone. */
export function pathTotal(circuit: Circuit, filter: PathFilter = {}): bigint {
  checkOptions(filter, filterRules());
  return new PathJob(circuit, filter).graph.total;
}

/** Counts the paths of each class without listing them. If a budget runs out, it resolves with bounds. */
export async function countPathClasses(
  circuit: Circuit,
  options: PathCountOptions = {},
): Promise<PathCounts> {
  return runJob(options, { ...filterRules(), delay: Is.flag }, async (job) => {
    const paths = new PathJob(circuit, options);
    const { total, leaving, pathsFrom } = paths.graph;
    const properties = options.delay ? [...CLASS_PROPERTIES, ...DELAY_PROPERTIES] : CLASS_PROPERTIES;
    // The inputs with the most paths go first, so that no thread is left alone with one at the end.
    const starts = leaving[START].toSorted((a, b) => Number(pathsFrom[b.to] - pathsFrom[a.to]));
    const tasks = [...new Set(starts.map(({ step }) => step))].flatMap((source) =>
      properties.map((property) => ({ kind: "count", property, source }) as const),
    );

    const found = new Map<Property, CountBounds>();
    const boundsOf = (property: Property): CountBounds => found.get(property) ?? { least: 0n, most: total };
    const settings = { threads: Math.min(job.threads, tasks.length), window: Infinity };
    let done = 0;
    for await (const [{ property }, { having, lacking }] of paths.run(tasks.values(), job, settings)) {
      const { least, most } = boundsOf(property);
      found.set(property, { least: least + having, most: most - lacking });
      job.report(++done, tasks.length);
    }

    const classes = classBounds(total, boundsOf("activated"), boundsOf("sensitizable"));
    const wanted = [...Object.values(classes), ...(options.delay ? DELAY_PROPERTIES.map(boundsOf) : [])];
    const isFinished = wanted.every((bounds) => exactly(bounds) !== null);
    return {
      circuit: circuit.name,
      total,
      sensitizable: exactly(classes.sensitizable),
      critical: exactly(classes.critical),
      nonCritical: exactly(classes.nonCritical),
      ...(options.delay && { delay: delayCounts((property) => exactly(boundsOf(property))) }),
      bounds: { ...classes, ...(options.delay && { delay: delayCounts(boundsOf) }) },
      stopped: isFinished ? null : (job.stopped ?? "effort"),
      seconds: job.seconds,
    };
  });
}

/** A sensitizable path is activated too, so what is known of either count bounds the other. */
function classBounds(
  total: bigint,
  activated: CountBounds,
  sensitizable: CountBounds,
): ClassCounts<CountBounds> {
  const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);
  const mostSensitizable = -larger(-sensitizable.most, -activated.most);
  return {
    sensitizable: { least: sensitizable.least, most: mostSensitizable },
    critical: {
      least: larger(0n, activated.least - mostSensitizable),
      most: activated.most - sensitizable.least,
    },
    nonCritical: { least: total - activated.most, most: total - larger(activated.least, sensitizable.least) },
  };
}

function delayCounts<Count>(countOf: (property: Property) => Count): DelayCounts<Count> {
  return {
    rising: { testable: countOf("rising"), robust: countOf("robustRising") },
    falling: { testable: countOf("falling"), robust: countOf("robustFalling") },
  };
}

function exactly({ least, most }: CountBounds): bigint | null {
  return least === most ? least : null;
}
