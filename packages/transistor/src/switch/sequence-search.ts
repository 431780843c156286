// The last resort for a fault: a breadth-first search of the charges that the good and the faulty network can hold
// together. It finds the shortest tests, such as the three vectors that a three-state buffer needs, or proves that
// no sequence of any length is one. The charges are listed, and the vectors stay symbolic.
import type { Bdd } from "@symatpg/bdd";
import { Random, type SwitchFault, type SwitchNode } from "@symatpg/circuit";
import { constantLevel, type Level, opposed, valueUnder } from "./levels.ts";
import type { SwitchModel, Variant } from "./model.ts";
import type { FaultTests, Recipe } from "./recipes.ts";

const MOST_STATES = 1000;
const PROBES = 60;
const FEW_STORES = 8;
const FEW_NODES = 24;
const GOOD = 0;
const FAULTY = 1;

/** A node of one of the two networks that may be left to its charge. */
interface Store {
  readonly side: typeof GOOD | typeof FAULTY;
  readonly node: SwitchNode;
}

/** A character for each store, `0`, `1` or `-`, and the vectors that lead there from power-up. */
interface State {
  readonly charges: string;
  readonly route: Recipe;
}

export function searchSequences(model: SwitchModel, fault: SwitchFault): FaultTests {
  const stores = storesOf(model, fault, model.coneOf(fault));
  // A proof of none needs every state, but a test, if there is one, is nearly always found from a few.
  return (
    (stores.length > FEW_STORES ? probe(model, fault, stores) : undefined) ?? search(model, fault, stores)
  );
}

/** All the shortest tests, if the fault can reach so few nodes that the search for them is quick. */
export function searchIfSmall(model: SwitchModel, fault: SwitchFault): FaultTests | undefined {
  const cone = model.coneOf(fault);
  const nodeCount = [...cone].reduce((sum, index) => sum + model.solvers[index].stage.results.length, 0);
  return nodeCount + model.vagueCount > FEW_NODES
    ? undefined
    : search(model, fault, storesOf(model, fault, cone));
}

/** Tries the states that one to three random vectors leave. */
function probe(model: SwitchModel, fault: SwitchFault, stores: readonly Store[]): FaultTests | undefined {
  const { manager } = model;
  // The same vectors for every fault let their tests share steps of the compact sequence.
  const random = new Random(1);
  const start: State = { charges: "-".repeat(stores.length), route: [] };
  for (let tried = 0, state = start; tried < PROBES; tried++) {
    const vector = manager.variables.map(() => random.below(2)).join("");
    const { charges, ...shown } = manager.scope(() => {
      const sides = settleBoth(model, fault, stores, state.charges);
      const left = stores.map(({ side, node }) => valueUnder(sides[side].levelOf(node), vector));
      return { ...symptoms(model, sides), charges: left.join("") };
    });
    const by = shown.voltage.isEmpty() ? "current" : "voltage";
    if (!shown[by].isEmpty())
      return { status: "testable", by, recipes: [[...state.route, shown[by]]], isPartial: true };
    const longest = 1 + Math.floor((3 * tried) / PROBES);
    state = state.route.length < longest ? { charges, route: [...state.route, manager.cube(vector)] } : start;
  }
  return undefined;
}

function search(model: SwitchModel, fault: SwitchFault, stores: readonly Store[]): FaultTests {
  const known = new Set(["-".repeat(stores.length)]);
  let layer: State[] = [...known].map((charges) => ({ charges, route: [] }));
  while (layer.length > 0) {
    const found = { voltage: [] as Recipe[], current: [] as Recipe[] };
    const next: State[] = [];
    for (const { charges, route } of layer) {
      const step = model.manager.scope(() => {
        const sides = settleBoth(model, fault, stores, charges);
        const shown = symptoms(model, sides);
        const isLast =
          [shown.voltage, shown.current].some((set) => !set.isEmpty()) || known.size > MOST_STATES;
        return { ...shown, moves: isLast ? [] : successors(model, stores, sides) };
      });
      for (const by of ["voltage", "current"] as const) {
        if (!step[by].isEmpty()) found[by].push([...route, step[by]]);
      }
      for (const [target, vectors] of step.moves) {
        if (!known.has(target)) next.push({ charges: target, route: [...route, vectors] });
        known.add(target);
      }
    }
    const by = found.voltage.length > 0 ? "voltage" : "current";
    if (found[by].length > 0) return { status: "testable", by, recipes: found[by] };
    if (known.size > MOST_STATES) return { status: "unknown" };
    layer = next;
  }
  // The rule for loops errs towards unknown values, so where it met any, finding nothing proves nothing.
  const isInLoop = ({ node }: Store) => model.solvers[model.stageOfNode(node)].stage.feedback.length > 0;
  return { status: stores.some(isInLoop) ? "unknown" : "redundant" };
}

/**
 * Known charges only make more switches certain, so a node that is driven when none is known is always driven.
 * A stage outside the fault's cone is the same in both networks, so its charges matter only if something reads it.
 * Then they all do, as an output that nothing reads may share its charge with a node that is read.
 */
function storesOf(model: SwitchModel, fault: SwitchFault, cone: ReadonlySet<number>): Store[] {
  const isRead = new Set(model.solvers.flatMap(({ stage }) => [...stage.reads, ...stage.feedback]));
  const { stages } = model.settleVariant(new Map(), fault);
  const stores: Store[] = [];
  model.solvers.forEach(({ stage }, index) => {
    const sides = [model.good[index], stages.get(index) ?? model.good[index]];
    if (!cone.has(index) && !stage.results.some((node) => isRead.has(node))) return;
    stage.results.forEach((node, k) => {
      for (const side of [GOOD, FAULTY] as const) {
        if (!sides[side].results[k].undriven.isEmpty()) stores.push({ side, node });
      }
    });
  });
  return stores;
}

function settleBoth(
  model: SwitchModel,
  fault: SwitchFault,
  stores: readonly Store[],
  charges: string,
): Variant[] {
  const held = [new Map<SwitchNode, Level>(), new Map<SwitchNode, Level>()];
  stores.forEach(({ side, node }, k) => {
    if (charges[k] !== "-") held[side].set(node, constantLevel(model.manager, charges[k]));
  });
  return [model.settleVariant(held[GOOD]), model.settleVariant(held[FAULTY], fault)];
}

/** The vectors under which a stage that settled again certainly draws current. */
export function currentIn({ manager }: SwitchModel, { stages }: Variant): Bdd {
  return [...stages.values()].reduce((set, { drawsCurrent }) => set.or(drawsCurrent), manager.zero);
}

function symptoms(model: SwitchModel, [good, faulty]: readonly Variant[]): { voltage: Bdd; current: Bdd } {
  const never = model.manager.zero;
  const voltage = model.graph.outputs.reduce(
    (set, node) => set.or(opposed(good.levelOf(node), faulty.levelOf(node))),
    never,
  );
  const drawn = currentIn(model, faulty);
  if (drawn.isEmpty()) return { voltage, current: never };
  const current = model.good.reduce(
    (set, plain, index) => set.and((good.stages.get(index) ?? plain).mayDrawCurrent.not()),
    drawn,
  );
  return { voltage, current };
}

/** The vectors, parted by the charges that they leave. With too many parts to search, they are left unfinished. */
function successors(
  model: SwitchModel,
  stores: readonly Store[],
  sides: readonly Variant[],
): [string, Bdd][] {
  let parts: [string, Bdd][] = [["", model.manager.one]];
  for (const { side, node } of stores) {
    const { one, zero } = sides[side].levelOf(node);
    const outcomes = Object.entries({ 0: zero, 1: one, "-": one.or(zero).not() });
    parts = parts
      .flatMap(([charges, vectors]) =>
        outcomes.map(([value, set]): [string, Bdd] => [charges + value, vectors.and(set)]),
      )
      .filter(([, vectors]) => !vectors.isEmpty());
    if (parts.length > MOST_STATES) break;
  }
  return parts;
}
