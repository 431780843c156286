import { lineOf } from "@symatpg/circuit";
import { ALWAYS, type ChangeOfVariables, CircuitTerms, type Region, type Term } from "@symatpg/logic";
import type { Visit } from "@symatpg/symbolic";
import { type Answers, gapsIn, type Workshop } from "./method.ts";

/** A term and its entries in the methods' tables take about this much, and they get a quarter of the memory. */
const BYTES_A_TERM = 4 * 100;
/** Beyond this the tables only miss the processor's cache more often. */
const MOST_TERMS = 1e6;
const STEPS_A_TERM = 5;

/** A test excites its fault, lets the effect through to the region's root, and makes the root observable. */
export interface Question {
  readonly circuit: CircuitTerms;
  readonly observable: Term;
  readonly excited: readonly Term[];
  readonly passed: readonly Term[];
  /** Both of the last two. */
  readonly atRoot: readonly Term[];
}

/** The circuit as terms in one set of variables. The terms of all regions so far are dropped when they are too many. */
export class Space {
  readonly #workshop: Workshop;
  readonly #change: ChangeOfVariables;
  #circuit: CircuitTerms | undefined;
  #last: { region: Region; question: Question } | undefined;

  constructor(workshop: Workshop, change: ChangeOfVariables) {
    this.#workshop = workshop;
    this.#change = change;
  }

  questionOf(region: Region): Question {
    if (this.#last?.region === region) return this.#last.question;
    const { netlist, lines, bytes, effort } = this.#workshop;
    const grown = this.#circuit ? this.#circuit.terms.nodeCount - this.#circuit.goodNodes : Infinity;
    if (this.#circuit === undefined || grown > Math.min(MOST_TERMS, bytes / BYTES_A_TERM)) {
      this.#circuit = new CircuitTerms(netlist, lines, this.#change);
    }
    const circuit = this.#circuit;
    const { terms } = circuit;
    const before = terms.nodeCount;
    const observable = circuit.observabilityOf(region.root);
    const excited = region.faults.map((fault) => circuit.excitationOf(fault));
    const passed = region.faults.map((fault) => circuit.reachOfLine(lineOf(fault)));
    const atRoot = excited.map((term, k) => terms.and(term, passed[k]));
    effort.addNodes(STEPS_A_TERM * (terms.nodeCount - before));
    this.#last = { region, question: { circuit, observable, excited, passed, atRoot } };
    return this.#last.question;
  }

  /** For each gap, two terms whose conjunction is to be counted without being built, and what then fills the gap. */
  pairsOf(region: Region, answers: Answers): { pairs: Term[]; visit: Visit } {
    const { scales } = this.#workshop;
    const { observable, excited, passed, atRoot } = this.questionOf(region);
    const gaps = gapsIn(answers);
    return {
      pairs: gaps.flatMap((k) => (observable === ALWAYS ? [excited[k], passed[k]] : [atRoot[k], observable])),
      visit(pair, bdds, f, g) {
        answers[gaps[pair]] ??= scales.weigh(bdds, f, g, scales.coins);
        return answers[gaps[pair]] !== undefined;
      },
    };
  }
}
