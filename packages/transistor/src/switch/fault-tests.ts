import type { Bdd } from "@symatpg/bdd";
import { isShort, type Stage, type SwitchFault, type SwitchNode } from "@symatpg/circuit";
import { knownWhere } from "./behaviour.ts";
import { isSameLevel, type Level, opposed, type Settled } from "./levels.ts";
import type { SwitchModel } from "./model.ts";
import { type FaultTests, lastVectorsOf, type Recipe } from "./recipes.ts";
import { currentIn, searchIfSmall, searchSequences } from "./sequence-search.ts";

/** A faulty stage beside the good one. */
interface Damage {
  readonly stage: Stage;
  readonly good: Settled;
  readonly faulty: Settled;
  /** Positions in `stage.results`. */
  readonly changed: readonly number[];
}

/** A fault's tests of the first kind that it has: a wrong output, a current, a pair, or any sequence. */
export function testsOf(model: SwitchModel, fault: SwitchFault): FaultTests {
  const index = model.stageOf(fault);
  const { stage } = model.solvers[index];
  const [good, faulty] = [model.good[index], model.settleFaulty(fault)];
  const changed = [...stage.results.keys()].filter((k) => !isSameLevel(good.results[k], faulty.results[k]));
  const damage = { stage, good, faulty, changed };

  const wrong = wrongOutputs(model, damage);
  if (!wrong.isEmpty()) return { status: "testable", by: "voltage", recipes: [[wrong]] };
  const current = wrongCurrent(model, fault, damage);
  if (!current.isEmpty()) return { status: "testable", by: "current", recipes: [[current]] };
  const pairs = isShort(fault) || stage.feedback.length > 0 ? undefined : stuckOpenPairs(model, damage);
  if (pairs !== undefined && pairs.recipes.length > 0) {
    const simple = { status: "testable", by: "voltage", recipes: pairs.recipes } as const;
    if (!pairs.isBlurred && model.vagueCount === 0) return simple;
    const all = searchIfSmall(model, fault);
    if (all?.status !== "testable") return { ...simple, mayHaveMore: true };
    return lastVectorsOf(all.recipes).implies(lastVectorsOf(simple.recipes)) ? simple : all;
  }
  return isHarmless(model, damage) ? { status: "redundant" } : searchSequences(model, fault);
}

/** The vectors under which the faulty stage is driven to wrong values that reach an output. */
function wrongOutputs(model: SwitchModel, { stage, good, faulty, changed }: Damage): Bdd {
  const inversions = changed.map((k) => opposed(good.results[k], faulty.results[k]));
  if (inversions.every((set) => set.isEmpty())) return model.manager.zero;
  if (changed.length === 1) return inversions[0].and(model.observabilityOf([stage.results[changed[0]]]).seen);
  return model.observe(new Map(changed.map((k) => [stage.results[k], faulty.results[k]]))).seen;
}

/**
 * The vectors under which the faulty network draws current and the good one does not. A later stage can begin to
 * draw it only where the fault gives a node a new value, and not where it just takes a value away.
 */
function wrongCurrent(model: SwitchModel, fault: SwitchFault, { good, faulty, changed }: Damage): Bdd {
  const own = faulty.drawsCurrent.and(model.quiet);
  const elsewhere = model.quiet.and(own.not());
  const hasNewValue = changed.some((k) =>
    (["one", "zero"] as const).some(
      (value) => !faulty.results[k][value].and(elsewhere).implies(good.results[k][value]),
    ),
  );
  return hasNewValue ? currentIn(model, model.settleVariant(new Map(), fault)).and(model.quiet) : own;
}

/**
 * An open cuts one group of nodes off from its source. The second vector does that and lets the group be seen,
 * and the first leaves the other value on all of the group.
 */
function stuckOpenPairs(
  model: SwitchModel,
  { stage, good, faulty, changed }: Damage,
): { recipes: Recipe[]; isBlurred: boolean } {
  let groups = [{ members: [] as number[], when: knownWhere(model, stage.reads) }];
  for (const k of changed) {
    const [before, after] = [good.results[k], faulty.results[k]];
    const isCut = after.floating.and(before.one.or(before.zero));
    groups = groups
      .flatMap(({ members, when }) => [
        { members, when: when.and(agreeing(before, after)) },
        { members: [...members, k], when: when.and(isCut) },
      ])
      .filter(({ when }) => !when.isEmpty());
  }
  let isBlurred = false;
  const recipes = groups.flatMap(({ members, when }) => {
    if (members.length === 0) return [];
    const nodes: SwitchNode[] = members.map((k) => stage.results[k]);
    const allAt = (settled: Settled, value: keyof Level, within: Bdd): Bdd =>
      members.reduce((set, k) => set.and(settled.results[k][value]), within);
    const { one: always } = model.manager;
    return [
      [allAt(faulty, "zero", always), allAt(good, "one", when)],
      [allAt(faulty, "one", always), allAt(good, "zero", when)],
    ]
      .filter((sets) => !sets.some((set) => set.isEmpty()))
      .map(([first, second]) => {
        const observation = model.observabilityOf(nodes);
        isBlurred ||= observation.isBlurred;
        return [first, second.and(observation.seen)];
      })
      .filter(([, second]) => !second.isEmpty());
  });
  return { recipes, isBlurred };
}

function agreeing(a: Level, b: Level): Bdd {
  return a.one.xor(b.one).or(a.zero.xor(b.zero)).not();
}

/** Whether, beyond the tests already tried, no charge can matter: then no sequence does more than its vectors. */
function isHarmless(model: SwitchModel, { stage, good, faulty, changed }: Damage): boolean {
  if (model.graph.terminals.length > 0) return true;
  const isAlwaysDriven = [...good.results, ...faulty.results].every(({ undriven }) => undriven.isEmpty());
  const isAlwaysKnown = knownWhere(model, stage.reads).not().isEmpty();
  const isAsQuiet = faulty.drawsCurrent.implies(good.drawsCurrent);
  return changed.length === 0 && isAlwaysDriven && isAlwaysKnown && isAsQuiet;
}
