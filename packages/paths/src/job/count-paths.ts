import type { Circuit } from "@symatpg/circuit";
import { coreCount, type JobOptions, Limits, type Stopped } from "@symatpg/jobs";
import type { Property } from "../methods/conditions.ts";
import { START } from "../methods/path-graph.ts";
import type { PathFilter } from "../methods/records.ts";
import { PathJob } from "./path-job.ts";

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

const CLASS_PROPERTIES: readonly Property[] = ["activated", "sensitizable"];
const DELAY_PROPERTIES: readonly Property[] = ["rising", "falling", "robustRising", "robustFalling"];

/** The number of paths, from the circuit's structure alone. */
export function pathTotal(circuit: Circuit, filter: PathFilter = {}): bigint {
  return new PathJob(circuit, filter).graph.total;
}

/** Counts the paths of each class without listing them. If a budget runs out, it resolves with bounds. */
export async function countPathClasses(
  circuit: Circuit,
  options: PathCountOptions = {},
): Promise<PathCounts> {
  const job = new PathJob(circuit, options);
  const { total, leaving, pathsFrom } = job.graph;
  const properties = options.delay ? [...CLASS_PROPERTIES, ...DELAY_PROPERTIES] : CLASS_PROPERTIES;
  // The inputs with the most paths go first, so that no thread is left alone with one at the end.
  const starts = leaving[START].toSorted((a, b) => Number(pathsFrom[b.to] - pathsFrom[a.to]));
  const tasks = [...new Set(starts.map(({ step }) => step))].flatMap((source) =>
    properties.map((property) => ({ kind: "count", property, source }) as const),
  );

  const limits = new Limits(options, coreCount());
  try {
    const found = new Map<Property, CountBounds>();
    const boundsOf = (property: Property): CountBounds => found.get(property) ?? { least: 0n, most: total };
    const settings = { threads: Math.min(limits.threads, tasks.length), window: Infinity };
    let done = 0;
    for await (const [{ property }, { having, lacking }] of job.run(tasks.values(), limits, settings)) {
      const { least, most } = boundsOf(property);
      found.set(property, { least: least + having, most: most - lacking });
      options.onProgress?.({ done: ++done, total: tasks.length });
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
      stopped: isFinished ? null : (limits.stopped ?? "effort"),
      seconds: limits.seconds,
    };
  } finally {
    limits.end();
  }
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
