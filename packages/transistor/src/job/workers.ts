// Each job keeps all its BDDs in one manager, and so on one thread.
import type { Allowance, Ending, Job, Worker } from "@symatpg/jobs";
import { SwitchAnalysis, type SwitchQuestion } from "../switch/analysis.ts";
import type { SwitchFindings } from "../switch/records.ts";
import type { Outcome, Work } from "../work.ts";
import { type CmosQuestion, startCmos } from "./cmos-job.ts";
import type { CmosFindings } from "./cmos-records.ts";

/** With no more inputs than this, no single step takes long, and the calling thread does them all. */
const FEW_INPUTS = 14;

export const cmosWorker: Worker<CmosQuestion, undefined, Outcome<CmosFindings>> = {
  name: "cmos",
  start: (question, allowance) => async () => finish(await startCmos(question, allowance), allowance),
};

export const switchWorker: Worker<SwitchQuestion, undefined, Outcome<SwitchFindings>> = {
  name: "switches",
  start: (question, allowance) => () => finish(new SwitchAnalysis(question, allowance).run(), allowance),
};

export async function answer<Question extends object, Findings>(
  job: Job,
  worker: Worker<Question, undefined, Outcome<Findings>>,
  question: Question,
  inputCount: number,
): Promise<Findings & Ending> {
  const pool = job.pool(worker, question, { threads: 1, tryHere: inputCount <= FEW_INPUTS ? Infinity : 0 });
  const { shortfall, ...findings } = await pool.run(undefined);
  const stopped = shortfall === "timeout" ? (job.stopped ?? shortfall) : shortfall;
  return { ...(findings as Findings), stopped, seconds: job.seconds };
}

async function finish<Result>(work: Work<Result>, allowance: Allowance): Promise<Result> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    allowance.report(next.value.done, next.value.total);
    await allowance.mayGoOn();
  }
}
