import { allPowered, type Circuit } from "@symatpg/circuit";
import { type Job, runJob } from "@symatpg/jobs";
import { type Finding, NON_CRITICAL, UNTESTABLE } from "../methods/finding.ts";
import type { RangeOutcome } from "../methods/path-examiner.ts";
import { completeTests } from "./completion.ts";
import { Harvest } from "./harvest.ts";
import { PathJob } from "./path-job.ts";
import type { Search } from "./path-work.ts";
import { type Plan, pathRules, planOf } from "./plan.ts";
import type { PathOptions, PathRecord, PathResult } from "./records.ts";

/** The vectors and cubes of one range of paths have about this many characters. */
const CHARACTERS_A_RANGE = 2e6;
const LONGEST_RANGE = 4096;
const RANGES_A_THREAD = 4;
/** The share of the job's memory for its patterns. */
const PATTERN_SHARE = 0.1;

/**
 * Runs one of the algorithms of Kinoshita, Takamatsu and Shibata, and grades its patterns by fault simulation.
 * If a budget runs out, it resolves with what is finished.
 */
export async function activatePaths(circuit: Circuit, options: PathOptions = {}): Promise<PathResult> {
  return runJob(options, pathRules(), async (job) => {
    const paths = new PathJob(circuit, options);
    const plan = planOf(paths, options);
    const harvest = new Harvest(circuit, paths, PATTERN_SHARE * job.bytes);
    const run = new PathRun(paths, plan, job, harvest, options);
    const isFinished = await (plan.search === undefined ? run.listAll() : run.search(plan.search));
    // Counting the vectors is the point of PA and TA. The others do it only where it is cheap.
    const isCounted = harvest.uncounted === 0n || (plan.search !== undefined && plan.algorithm !== "pa");
    const stopped = isFinished && isCounted ? undefined : (job.stopped ?? (isFinished ? "memory" : "effort"));

    const summary = harvest.summarize(options.delay === true);
    const completed = options.complete ? await completeTests(circuit, harvest.tests, job) : undefined;
    return {
      circuit: circuit.name,
      inputs: circuit.inputs,
      algorithm: plan.algorithm,
      total: paths.graph.total,
      paths: run.kept,
      ...summary,
      patterns: harvest.tests.patterns,
      ...(completed && { completion: completed.completion }),
      stopped: stopped ?? completed?.stopped ?? null,
      seconds: job.seconds,
    };
  });
}

/** Hands the threads' findings on to the caller, and to the harvest. */
class PathRun {
  readonly kept: PathRecord[] = [];
  readonly #paths: PathJob;
  readonly #plan: Plan;
  readonly #job: Job;
  readonly #harvest: Harvest;
  readonly #options: PathOptions;

  constructor(paths: PathJob, plan: Plan, job: Job, harvest: Harvest, options: PathOptions) {
    this.#paths = paths;
    this.#plan = plan;
    this.#job = job;
    this.#harvest = harvest;
    this.#options = options;
  }

  /** Algorithm TA. True if it got through all the paths. */
  async listAll(): Promise<boolean> {
    const { total } = this.#paths.graph;
    const { classes, limit } = this.#plan;
    const { threads } = this.#job;
    const settings = {
      limit,
      delay: this.#options.delay === true,
      threads,
      // With one thread, the search waits while its findings are graded.
      window: threads === 1 ? 1 : RANGES_A_THREAD * threads,
    };
    let done = 0n;
    for await (const [{ first, end }, range] of this.#paths.run(this.#ranges(), this.#job, settings)) {
      const outcome = { ...range, findings: this.#powered(range.findings) };
      for (const finding of outcome.findings) {
        if (classes.includes(finding.class)) this.#harvest.add(finding, this.#patternsOf(finding));
      }
      if (classes.includes("non-critical")) {
        this.#harvest.addNonCritical(outcome.reached - first - BigInt(outcome.findings.length));
      }
      await this.#deliver(this.#listed(first, outcome));
      done = outcome.reached;
      this.#job.report(Number(done), Number(total));
      // What comes after a gap is dropped, so the list is always the first so many paths.
      if (done < end) break;
    }
    return done === total;
  }

  /** Any other algorithm. True unless it gave up. */
  async search(search: Search): Promise<boolean> {
    const settings = { limit: this.#plan.limit, delay: this.#options.delay === true, threads: 1, window: 1 };
    const tasks = [{ kind: "search", search } as const];
    for await (const [, outcome] of this.#paths.run(tasks.values(), this.#job, settings)) {
      const findings = this.#powered(outcome.findings);
      for (const finding of findings) this.#harvest.add(finding, this.#patternsOf(finding));
      await this.#deliver(findings);
      return outcome.isFinished;
    }
    return false;
  }

  #powered(findings: Finding[]): Finding[] {
    const { circuit } = this.#harvest;
    if (circuit.supplies.size === 0) return findings;
    const powered = <Test extends Pick<Finding, "vectors">>(test: Test): Test => ({
      ...test,
      vectors: allPowered(circuit, test.vectors),
    });
    return findings.map(({ rising, falling, ...finding }) => ({
      ...powered(finding),
      cubes: allPowered(circuit, finding.cubes),
      ...(rising && falling && { rising: powered(rising), falling: powered(falling) }),
    }));
  }

  *#ranges() {
    const { graph, model } = this.#paths;
    const fitting = Math.ceil(CHARACTERS_A_RANGE / (model.circuit.inputs.length * (this.#plan.limit + 2)));
    const size = BigInt(Math.min(LONGEST_RANGE, fitting));
    for (let first = 0n; first < graph.total; first += size) {
      yield { kind: "range", first, end: first + size < graph.total ? first + size : graph.total } as const;
    }
  }

  /** A range's paths of the classes asked for. The threads send only the activated ones. */
  *#listed(first: bigint, { ranks, findings, reached }: RangeOutcome): Iterable<Finding> {
    const { classes } = this.#plan;
    const dead = { ...NON_CRITICAL, ...(this.#options.delay && { rising: UNTESTABLE, falling: UNTESTABLE }) };
    let rank = first;
    for (let place = 0; place <= findings.length; place++) {
      const next = ranks[place] ?? reached;
      if (classes.includes("non-critical")) {
        for (; rank < next; rank++) yield { path: this.#paths.graph.pathAt(rank), ...dead };
      }
      if (place < findings.length && classes.includes(findings[place].class)) yield findings[place];
      rank = next + 1n;
    }
  }

  /**
   * PB gives one vector, and PA as many as the limit allows. TA gives all of a path's if they are within the limit.
   * Otherwise there is one for each value of the path's input.
   */
  #patternsOf({ vectors, cubes, activating }: Finding): readonly string[] {
    const { algorithm, limit } = this.#plan;
    if (algorithm === "pb") return vectors.slice(0, 1);
    const isWhole = algorithm === "ta" && activating !== null && activating <= limit;
    return isWhole || (algorithm === "pa" && cubes.length > 0) ? vectorsIn(cubes, limit) : vectors;
  }

  async #deliver(findings: Iterable<Finding>): Promise<void> {
    const { model } = this.#paths;
    function* records(): Iterable<PathRecord> {
      for (const { path, ...activation } of findings) {
        yield {
          index: model.indexOf(path),
          nets: model.netsOf(path),
          lines: model.linesOf(path),
          ...activation,
        };
      }
    }
    if (this.#options.onPaths !== undefined) return this.#options.onPaths(records());
    for (const record of records()) this.kept.push(record);
  }
}

/** The first `most` vectors of some disjoint cubes. */
function vectorsIn(cubes: readonly string[], most: number): string[] {
  const vectors: string[] = [];
  for (const cube of cubes) {
    const free = cube.split("-").length - 1;
    for (let number = 0; number < 2 ** free && vectors.length < most; number++) {
      const digits = number.toString(2).padStart(free, "0");
      let used = 0;
      vectors.push(cube.replace(/-/g, () => digits[used++]));
    }
  }
  return vectors;
}
