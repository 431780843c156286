import { type Fault, type Lines, type Netlist } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import { Effort } from "@symatpg/symbolic";
import { type Lesson, Shapes } from "../decomposition/shapes.ts";
import { firstMethods, studiedMethods } from "../methods/list.ts";
import type { Workshop } from "../methods/method.ts";
import { Scales, type Share, type Weights } from "../share.ts";
import { TUNING } from "../tuning.ts";
import { type Study, studyCircuit } from "../variables/study.ts";
import { type Attempt, type Experience, Scheduler } from "./scheduler.ts";

export interface CounterSettings {
  readonly netlist: Netlist;
  readonly lines: Lines;
  readonly weights: Weights;
  readonly bytes: number;
  readonly seed: number;
  readonly isOutOfTime: () => boolean;
}

/** Some faults of a region, which are scheduled as one. */
export interface Piece extends Region {
  readonly id: number;
}

export interface CountingTask {
  /** They are counted in turn, until one fails or a slice of work is done. */
  readonly pieces: readonly Piece[];
  /** A piece fails rather than spend more than this without an answer. */
  readonly allowance: number;
  /** If other threads have the same piece: how many. */
  readonly helper?: number | undefined;
  /** What other threads, or this one earlier, have found out. */
  readonly experience?: Experience | undefined;
  readonly study?: Study | undefined;
  readonly lessons?: readonly Lesson[] | undefined;
}

/** A `paused` piece goes on where it was, if it is the first of the thread's next task. */
export interface Outcome {
  readonly end: "counted" | "paused" | "failed";
  /** The steps in this task, and all those since the piece's last answer. */
  readonly steps: number;
  readonly fruitless: number;
}

export interface CountingResult {
  /** For the first so many pieces. */
  readonly outcomes: Outcome[];
  readonly counted: [fault: Fault, share: Share, method: string][];
  /** By method. */
  readonly steps: Record<string, number>;
  readonly experience: Experience;
  readonly lessons: Lesson[];
  readonly wasShortOfMemory: boolean;
}

/** The shares of a thread's memory for its kernels, for any one of them, and for the parts that it remembers. */
const KERNELS_SHARE = 0.65;
const KERNEL_SHARE = 0.3;
const SHAPES_SHARE = 0.15;

export function workshopOf({ isOutOfTime, weights, ...settings }: CounterSettings): Workshop {
  const { netlist, bytes } = settings;
  return {
    ...settings,
    effort: new Effort(isOutOfTime, { each: KERNEL_SHARE * bytes, all: KERNELS_SHARE * bytes }),
    scales: new Scales(netlist.inputCount, weights),
    shapes: new Shapes(SHAPES_SHARE * bytes),
  };
}

/** One thread's part in the counting. It keeps its BDDs and terms from task to task. */
export class RegionCounter {
  readonly #workshop: Workshop;
  readonly #scheduler: Scheduler;
  #current: { id: number; attempt: Attempt; reported: Set<number> } | undefined;

  constructor(settings: CounterSettings) {
    this.#workshop = workshopOf(settings);
    this.#scheduler = new Scheduler(this.#workshop.effort, firstMethods(this.#workshop));
  }

  study(): { study: Study; steps: number } {
    const before = this.#workshop.effort.steps;
    return { study: studyCircuit(this.#workshop), steps: this.#workshop.effort.steps - before };
  }

  count({ pieces, allowance, helper, experience, study, lessons = [] }: CountingTask): CountingResult {
    const { effort, shapes, scales } = this.#workshop;
    const scheduler = this.#scheduler;
    if (study !== undefined) {
      scheduler.add(studiedMethods(this.#workshop, study));
      this.#current = undefined;
    }
    if (experience !== undefined) scheduler.experience = experience;
    for (const lesson of lessons) shapes.teach(lesson);
    for (const account of scheduler.accounts) account.steps = 0;

    const outcomes: Outcome[] = [];
    const counted: CountingResult["counted"] = [];
    const end = effort.steps + TUNING.slice;
    const mayGoOn = (): boolean => effort.steps < end && !effort.isOutOfTime();
    for (const piece of pieces) {
      if (this.#current?.id !== piece.id)
        this.#current = { id: piece.id, attempt: scheduler.attempt(piece, helper), reported: new Set() };
      const { attempt, reported } = this.#current;
      const before = attempt.steps;
      while (!attempt.isDone && attempt.bid <= allowance && mayGoOn()) attempt.move();
      for (const [k, share] of attempt.answers.entries()) {
        if (share === undefined || reported.has(k)) continue;
        reported.add(k);
        counted.push([attempt.region.faults[k], scales.interned(share), attempt.finders[k]]);
      }
      const ending = attempt.isDone ? "counted" : attempt.bid > allowance ? "failed" : "paused";
      outcomes.push({ end: ending, steps: attempt.steps - before, fruitless: attempt.fruitless });
      if (!attempt.isDone || !mayGoOn()) break;
    }
    return {
      outcomes,
      counted,
      steps: Object.fromEntries(scheduler.accounts.map(({ name, steps }) => [name, steps])),
      experience: scheduler.experience,
      lessons: shapes.takeLessons(),
      wasShortOfMemory: effort.takeMemoryShortage(),
    };
  }
}
