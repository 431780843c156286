import type { Bdd } from "@symatpg/bdd";
import {
  Random,
  type SwitchFault,
  type SwitchGraph,
  type SwitchNode,
  switchFaultNames,
} from "@symatpg/circuit";
import { checkTime, type Stopped, stoppedBy } from "@symatpg/jobs";
import { type Allowance, limitManager, take, type Work } from "../work.ts";
import { outputSetsOf, responsesTo, type SwitchState, stateOf } from "./behaviour.ts";
import { type CompactSequence, firstCube, packTests } from "./compact.ts";
import { testsOf } from "./fault-tests.ts";
import { SwitchModel } from "./model.ts";
import { type FaultTests, lastVectorsOf, type Recipe } from "./recipes.ts";
import type { SwitchFaultTests, SwitchFindings, SwitchOutput, TestStep } from "./records.ts";

export interface SwitchQuestion {
  readonly graph: SwitchGraph;
  readonly faults: readonly SwitchFault[];
  /** The most cubes in each list. */
  readonly limit: number;
}

/** A formula is written out only if its BDD has no more paths than this, which bounds the work of the cover. */
const MOST_PATHS = 5000;
/** Once a budget has run out, the tests found so far may still be packed for this long. */
const GRACE_MILLISECONDS = 3000;
const NO_TESTS = { by: null, example: [], cubes: [], recipes: [], truncated: false } as const;

/** The whole of the `switch` job: the functions, each fault's tests, and a compact sequence. */
export class SwitchAnalysis {
  readonly #model: SwitchModel;
  readonly #question: SwitchQuestion;
  readonly #allowance: Allowance;
  readonly #names: readonly string[];
  readonly #records = new Map<SwitchFault, SwitchFaultTests>();
  readonly #recipes = new Map<SwitchFault, readonly Recipe[]>();
  /** One test of each fault, as a cube for each vector. */
  readonly #cubes = new Map<SwitchFault, readonly string[]>();
  #functions: SwitchOutput[] = [];
  #state: SwitchState | null = null;
  #drawsCurrent: bigint | null = null;
  #steps: TestStep[] = [];
  #shortfall: Stopped | null = null;

  constructor(question: SwitchQuestion, allowance: Allowance) {
    this.#model = new SwitchModel(question.graph);
    this.#question = question;
    this.#allowance = allowance;
    this.#names = switchFaultNames(question.graph);
    limitManager(this.#model.manager, allowance);
  }

  *run(): Work<SwitchFindings & { shortfall: Stopped | null }> {
    const { faults } = this.#question;
    try {
      for (const _ of this.#phases()) {
        checkTime(this.#allowance);
        yield { done: this.#records.size, total: faults.length };
      }
    } catch (error) {
      this.#shortfall = stoppedBy(error);
    }
    if (this.#steps.length === 0 && this.#recipes.size > 0) this.#compactInHaste();
    const unknown = (fault: SwitchFault) =>
      ({ fault: this.#names[fault], status: "unknown", tests: null, ...NO_TESTS }) as const;
    return {
      functions: this.#functions,
      state: this.#state,
      drawsCurrent: this.#drawsCurrent,
      faults: faults.map((fault) => this.#records.get(fault) ?? unknown(fault)),
      steps: this.#steps,
      shortfall: this.#shortfall,
    };
  }

  *#phases(): Generator<void> {
    const model = this.#model;
    const { manager, graph } = model;
    yield* model.settleGood();
    this.#functions = graph.outputs.map((node) => manager.scope(() => this.#describeOutput(node)));
    this.#state = manager.scope(() => stateOf(model));
    this.#drawsCurrent = model.quiet.not().count();
    if (this.#state?.kind === "feedback") return;
    // From the outputs back, so that each stage finds the observabilities of the later ones ready.
    for (const fault of this.#question.faults.toSorted((a, b) => model.stageOf(b) - model.stageOf(a))) {
      this.#analyse(fault);
      yield;
    }
    yield* this.#compact();
  }

  #analyse(fault: SwitchFault): void {
    const { manager } = this.#model;
    try {
      const found = manager.scope(() => testsOf(this.#model, fault));
      if (found.status === "unknown") this.#shortfall ??= "effort";
      else
        this.#records.set(
          fault,
          manager.scope(() => this.#describeFault(fault, found)),
        );
      if (found.status === "testable") this.#recipes.set(fault, found.recipes);
    } catch (error) {
      // Another fault may need less memory.
      this.#shortfall = stoppedBy(error);
    }
  }

  /** Packs just one cube of each test set, which takes little time, and frees the memory of the rest. */
  #compactInHaste(): void {
    const { manager } = this.#model;
    const end = performance.now() + GRACE_MILLISECONDS;
    const grace = { ...this.#allowance, isOutOfTime: () => performance.now() > end };
    limitManager(manager, grace);
    for (const set of [...this.#recipes.values()].flat(2)) set.dispose();
    try {
      for (const fault of this.#recipes.keys()) {
        this.#recipes.set(fault, [(this.#cubes.get(fault) ?? []).map((cube) => manager.cube(cube))]);
      }
      for (const _ of this.#compact()) {
        if (this.#steps.length > 0) return;
        checkTime(grace);
      }
    } catch (error) {
      // The first shortfall stays the one that is reported.
      stoppedBy(error);
    }
  }

  *#compact(): Generator<void> {
    const records = this.#records;
    const recordOf = (fault: SwitchFault) => records.get(fault) as SwitchFaultTests;
    const faults = [...this.#recipes.keys()].sort((a, b) => {
      const [first, second] = [recordOf(a), recordOf(b)];
      return (
        second.example.length - first.example.length || Number((first.tests ?? 0n) - (second.tests ?? 0n))
      );
    });
    const recipes = faults.map((fault) => this.#recipes.get(fault) ?? []);
    let shown: CompactSequence | undefined;
    for (const best of packTests(this.#model.manager, recipes, new Random(this.#allowance.seed))) {
      if (best !== undefined && best !== shown) {
        const responses = responsesTo(this.#model, best.vectors);
        const steps = best.vectors.map((vector, k) => ({
          vector,
          response: responses[k],
          voltage: [] as string[],
          current: [] as string[],
        }));
        for (const k of [...faults.keys()].sort((a, b) => faults[a] - faults[b])) {
          const { by, fault } = recordOf(faults[k]);
          steps[best.stepOf[k]][by ?? "voltage"].push(fault);
        }
        [this.#steps, shown] = [steps, best];
      }
      yield;
    }
  }

  #describeOutput(node: SwitchNode): SwitchOutput {
    const { one, zero, floating, fighting, unknown } = outputSetsOf(this.#model, node);
    return {
      output: this.#model.graph.names[node],
      formula: formulaOf(one),
      ones: one.count(),
      zeros: zero.count(),
      floating: floating.count(),
      fighting: fighting.count(),
      unknown: unknown.count(),
      floatsWhen: formulaOf(floating),
      fightsWhen: formulaOf(fighting),
    };
  }

  #describeFault(fault: SwitchFault, found: FaultTests): SwitchFaultTests {
    const name = this.#names[fault];
    if (found.status !== "testable") return { fault: name, status: found.status, tests: 0n, ...NO_TESTS };
    const { limit } = this.#question;
    let truncated = found.isPartial === true;
    const listed = <T>(items: Iterable<T>): T[] => {
      const list = take(items, limit);
      truncated ||= list.truncated;
      return list.items;
    };
    const last = lastVectorsOf(found.recipes);
    const test = found.recipes[0].map(firstCube);
    this.#cubes.set(fault, test);
    const example = test.map((cube) => cube.replaceAll("-", "0"));
    const cubes = listed(limit > 0 ? last.cubes() : [""]);
    const recipes = listed(example.length > 1 ? found.recipes : []).map((sets) =>
      sets.map((set) => listed(set.cubes())),
    );
    return {
      fault: name,
      status: "testable",
      tests: found.isPartial ? null : last.count(),
      ...(found.mayHaveMore && { mayHaveMore: true }),
      by: found.by,
      example,
      cubes,
      recipes,
      truncated,
    };
  }
}

function formulaOf(set: Bdd): string | null {
  const paths = set.snapshot().fold(0, 1, (low, high) => low + high);
  return paths <= MOST_PATHS ? set.toFormula() : null;
}
