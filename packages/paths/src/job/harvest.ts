import type { Circuit } from "@symatpg/circuit";
import type { Finding } from "../methods/finding.ts";
import type { PathJob } from "./path-job.ts";
import type { PathResult } from "./records.ts";
import { BoundedSet, TestSet } from "./test-set.ts";

/** What the listed paths add up to. It keeps no path. */
export class Harvest {
  readonly tests: TestSet;
  readonly circuit: Circuit;
  readonly #job: PathJob;
  readonly #pairs: BoundedSet;
  readonly #isStepTaken: Uint8Array;
  readonly #counts = { sensitizable: 0n, critical: 0n, nonCritical: 0n, uncounted: 0n };
  readonly #delay = { rising: { testable: 0n, robust: 0n }, falling: { testable: 0n, robust: 0n } };

  /** Faults are those of the user's `circuit`, even where the job's has its XORs drawn out. */
  constructor(circuit: Circuit, job: PathJob, bytes: number) {
    this.circuit = circuit;
    this.#job = job;
    this.tests = new TestSet(circuit, bytes);
    this.#pairs = new BoundedSet(bytes);
    this.#isStepTaken = new Uint8Array(job.model.steps.count);
  }

  get uncounted(): bigint {
    return this.#counts.uncounted;
  }

  addNonCritical(count: bigint): void {
    this.#counts.nonCritical += count;
  }

  add(finding: Finding, patterns: Iterable<string>): void {
    this.#counts[finding.class === "non-critical" ? "nonCritical" : finding.class]++;
    if (finding.class === "non-critical") return;
    if (finding.activating === null) this.#counts.uncounted++;
    for (const step of finding.path) this.#isStepTaken[step] = 1;
    for (const pattern of patterns) this.tests.add(pattern);
    for (const transition of ["rising", "falling"] as const) {
      const test = finding[transition];
      if (test === undefined || test.status === "untestable") continue;
      this.#delay[transition].testable++;
      if (test.status === "robust") this.#delay[transition].robust++;
      this.#pairs.offer(test.vectors.join(" "));
    }
  }

  /** The totals, and the coverage of the patterns so far. */
  summarize(hasDelay: boolean) {
    const { model, graph } = this.#job;
    const { steps } = model;
    const selected =
      graph === model.all ? model.circuit.lines.keys() : steps.linesOf(graph.arcs.map(({ step }) => step));
    const lines = [...new Set(selected)].sort((a, b) => a - b);
    const covered = new Set(
      steps.linesOf([...this.#isStepTaken.keys()].filter((step) => this.#isStepTaken[step])),
    );
    const undetected = this.tests.undetected.map((fault) => this.circuit.faultName(fault));
    const faults = this.circuit.lineTable.faultCount;
    return {
      ...this.#counts,
      ...(hasDelay && { delay: this.#delay, pairs: [...this.#pairs.members] }),
      thinned: this.tests.isThinned || this.#pairs.isTruncated,
      coverage: { lines: lines.length, covered: covered.size, faults, detected: faults - undetected.length },
      uncovered: lines.filter((line) => !covered.has(line)).map((line) => model.circuit.lines[line]),
      undetected,
      leftOut: this.circuit.leftOut,
    } satisfies Partial<PathResult>;
  }
}
