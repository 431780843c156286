import { Circuit, type Net, type Netlist } from "@symatpg/circuit";
import { checkTime, finishUnless, type Stopped, stoppedBy, withGrace } from "@symatpg/jobs";
import { loadSolver, SatGenerator, type SolverFactory } from "@symatpg/sat";
import { Simulator } from "@symatpg/simulation";
import type { Pair } from "../cmos/chain.ts";
import { dualOf } from "../cmos/dual.ts";
import {
  type Equation,
  type Equations,
  equationsOf,
  formatTree,
  inPrimitiveGates,
  type Occurrence,
} from "../cmos/equations.ts";
import { leavesByOccurrence } from "../cmos/flat.ts";
import { GateLogic } from "../cmos/gate-logic.ts";
import { listPairs } from "../cmos/pair-sets.ts";
import { type CmosStyle, type Leaf, realise } from "../cmos/realisation.ts";
import type { DualOffer, OccurrenceTests, PairList } from "../cmos/records.ts";
import { sequenceOf } from "../cmos/sequence.ts";
import { TransistorNames, transistorsOf } from "../cmos/transistors.ts";
import type { Allowance, Outcome, Work } from "../work.ts";
import type { CmosFindings, StuckAtCheck } from "./cmos-records.ts";
import { type Survey, UnitSearch } from "./unit-search.ts";

export interface CmosQuestion {
  readonly name: string;
  readonly netlist: Netlist;
  readonly style: CmosStyle;
  readonly gates: "complex" | "primitive";
  readonly all: boolean;
  readonly divided: boolean;
  readonly dual: boolean;
  readonly limit: number | undefined;
  /** After this many conflicts, the search for one unit gives up. */
  readonly conflicts: number | undefined;
}

/** A realisation, and what is known of its leaves. */
interface Surveyed {
  readonly logic: GateLogic;
  readonly search: UnitSearch;
  readonly survey: Survey;
}

const PAIRS_IN_ALL = 200_000;

export async function startCmos(
  question: CmosQuestion,
  allowance: Allowance,
): Promise<Work<Outcome<CmosFindings>>> {
  return new CmosJob(question, allowance, await loadSolver()).run();
}

class CmosJob {
  readonly #question: CmosQuestion;
  readonly #allowance: Allowance;
  readonly #createSolver: SolverFactory;
  readonly #circuit: Circuit;
  /** Simulation that is still under way then is given up, and what it would have shown is not claimed. */
  readonly #isOverdue = (): boolean => {
    if (!this.#isPastGrace()) return false;
    this.#giveUp();
    return true;
  };
  readonly #isPastGrace: () => boolean;
  #progress = { done: 0, total: 1 };
  #shortfall: Stopped | null = null;

  constructor(question: CmosQuestion, allowance: Allowance, createSolver: SolverFactory) {
    this.#question = question;
    this.#allowance = allowance;
    this.#createSolver = createSolver;
    this.#isPastGrace = withGrace(allowance.isOutOfTime);
    this.#circuit = new Circuit(question.name, question.netlist);
  }

  *run(): Work<Outcome<CmosFindings>> {
    let equations = equationsOf(this.#circuit);
    let surveyed = yield* this.#surveyAll(equations);
    const { offers, replacements } = yield* this.#offerDuals(equations, surveyed);
    if (replacements.size > 0) {
      equations = { ...equations, stages: equations.stages.map((stage) => replacements.get(stage) ?? stage) };
      surveyed = yield* this.#surveyAll(equations);
    }
    const { logic, search, survey } = surveyed;
    const units = yield* this.#showing(search.cover(survey));
    const sequence = sequenceOf(logic, units, (vectors) => search.grader.trace(vectors, this.#isOverdue));
    const stuckAt = this.#checkStuckAt(sequence.steps.map(({ vector }) => vector));
    const lists = yield* this.#listPairs(equations);

    const occurrences = equations.stages.flatMap((stage) => stage.occurrences);
    const describe = describer(equations, surveyed, units, lists, this.#isOverdue);
    const isInput = ({ variable }: Occurrence) => variable < equations.inputCount;
    return {
      literals: occurrences.filter(isInput).map(describe),
      internal: occurrences.filter((occurrence) => !isInput(occurrence)).map(describe),
      units,
      ...sequence,
      duals: offers,
      stuckAt,
      network: transistorsOf(logic.realisation),
      shortfall: this.#shortfall,
    };
  }

  #surveyAll(equations: Equations): Work<Surveyed> {
    const { gates, style } = this.#question;
    return this.#survey(gates === "primitive" ? inPrimitiveGates(equations) : equations, style, () => true);
  }

  *#survey(equations: Equations, style: CmosStyle, isWanted: (leaf: Leaf) => boolean): Work<Surveyed> {
    const logic = new GateLogic(realise(equations, style));
    const search = new UnitSearch(
      logic.circuit,
      this.#createSolver,
      this.#allowance,
      this.#question.conflicts,
    );
    const nets = logic.realisation.leaves.filter(isWanted).map((leaf) => logic.netOfLeaf(leaf));
    this.#progress = { done: 0, total: nets.length };
    const survey = yield* this.#showing(search.survey(nets));
    if (survey.witnesses.size + survey.unpaired.size < nets.length) this.#giveUp();
    return { logic, search, survey };
  }

  /** A stage's function is the same in both forms, so each stage can be tried alone, and all replaced together. */
  *#offerDuals(equations: Equations, { logic, survey }: Surveyed) {
    const offers: DualOffer[] = [];
    const replacements = new Map<Equation, Equation>();
    const leaves = leavesByOccurrence(logic.realisation.leaves);
    try {
      for (const stage of equations.stages) {
        const own = stage.occurrences.flatMap((occurrence) => leaves.get(occurrence) ?? []);
        const unpaired = own.filter((leaf) => survey.unpaired.has(logic.netOfLeaf(leaf))).length;
        const dual = unpaired > 0 ? dualOf(stage, this.#allowance) : undefined;
        if (dual === undefined) continue;
        checkTime(this.#allowance);
        const changed = {
          ...equations,
          stages: equations.stages.map((other) => (other === stage ? dual : other)),
        };
        const tried = yield* this.#survey(
          changed,
          this.#question.style,
          (leaf) => leaf.occurrence?.equation === stage.variable,
        );
        const { witnesses, hits, unpaired: left } = tried.survey;
        if (witnesses.size + left.size < hits.size) continue;
        const applied = this.#question.dual && left.size < unpaired;
        if (applied) replacements.set(stage, dual);
        const { names } = equations;
        offers.push({
          equation: names[stage.variable],
          form: formatTree(dual.tree, names),
          unpaired,
          unpairedInDual: left.size,
          applied,
        });
      }
    } catch (error) {
      this.#shortfall = stoppedBy(error);
    }
    return { offers, replacements };
  }

  *#listPairs(equations: Equations): Work<Map<Occurrence, PairList>> {
    const { all, divided } = this.#question;
    const lists = new Map<Occurrence, PairList>();
    if (!all && !divided) return lists;
    const total = equations.stages
      .flatMap((stage) => stage.occurrences)
      .filter(({ variable }) => variable < equations.inputCount).length;
    const limit = this.#question.limit ?? Math.ceil(PAIRS_IN_ALL / total);
    try {
      for (const [occurrence, list] of listPairs(equations, { divided, limit }, this.#allowance)) {
        lists.set(occurrence, list);
        yield { done: lists.size, total };
        if (lists.size < total) checkTime(this.#allowance);
      }
    } catch (error) {
      this.#shortfall = stoppedBy(error);
    }
    return lists;
  }

  #checkStuckAt(vectors: readonly string[]): StuckAtCheck {
    const circuit = this.#circuit;
    const faults = [...circuit.faults.keys()];
    const simulator = new Simulator(circuit.netlist, circuit.lineTable);
    const grades = finishUnless(this.#isOverdue, simulator.gradeInSteps(vectors, faults, 1));
    const generator = new SatGenerator(circuit, this.#createSolver);
    const { isOutOfTime } = this.#allowance;
    const missed = faults
      .filter((fault) => !grades?.counts[fault])
      .map((fault) => {
        const { status } = isOutOfTime()
          ? UNDECIDED
          : generator.generate(fault, { backtracks: this.#question.conflicts, isOutOfTime });
        if (status === "unknown") this.#giveUp();
        return {
          fault: circuit.faults[fault],
          status: status === "detected" ? ("testable" as const) : status,
        };
      });
    return { faults: faults.length, missed };
  }

  #giveUp(): void {
    this.#shortfall = this.#allowance.isOutOfTime() ? "timeout" : "effort";
  }

  /** Runs a search, and passes on its pauses as progress. */
  *#showing<Result>(search: Generator<unknown, Result>): Work<Result> {
    for (;;) {
      const { done, value } = search.next();
      if (done) return value;
      if (typeof value === "number") this.#progress = { ...this.#progress, done: value };
      yield this.#progress;
    }
  }
}

const UNDECIDED = { status: "unknown" } as const;

/**
 * An occurrence's pairs are those of `lists`, or else the units of the compact set that serve its transistors. Without
 * the time to find those, they are the first pairs that were found.
 */
function describer(
  { names }: Equations,
  { logic, search, survey }: Surveyed,
  units: readonly Pair[],
  lists: ReadonlyMap<Occurrence, PairList>,
  mustStop: () => boolean,
): (occurrence: Occurrence) => OccurrenceTests {
  const { realisation } = logic;
  const unitOf = new Map<Net, Pair>();
  const serve = (k: number, net: Net) => unitOf.set(net, unitOf.get(net) ?? units[k]);
  search.grader.grade(units, [...survey.witnesses.keys()], serve, mustStop);
  for (const [net, pair] of survey.witnesses) if (!unitOf.has(net)) unitOf.set(net, pair);
  const leaves = leavesByOccurrence(realisation.leaves);
  const transistors = TransistorNames.of(realisation);
  return (occurrence) => {
    const own = leaves.get(occurrence) ?? [];
    const nets = own.map((leaf) => logic.netOfLeaf(leaf));
    const pairs = [...new Set(nets.flatMap((net) => (unitOf.has(net) ? [unitOf.get(net) as Pair] : [])))];
    const list = lists.get(occurrence);
    const isPaired = list?.count === undefined ? pairs.length > 0 : list.count > 0n;
    const isDecided = list !== undefined || nets.every((net) => survey.unpaired.has(net));
    return {
      variable: names[occurrence.variable],
      equation: names[occurrence.equation],
      status: isPaired ? "paired" : isDecided ? "none" : "unknown",
      transistors: own.flatMap((leaf) => transistors.allOf(leaf)),
      ...(list ?? { pairs }),
    };
  };
}
