import { BudgetError } from "@symatpg/bdd";
import { InputError } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import { kboundedWorker } from "@symatpg/kbounded";
import { expect, test } from "vitest";
import { runJob } from "../src/job.ts";
import type { Worker } from "../src/worker.ts";

/** No thread knows it, so it can only run on the calling one. */
const adder: Worker<{ first: number }, number, number> = {
  name: "adder",
  start({ first }) {
    let sum = first;
    return (more) => (sum += more);
  },
};

test("the calling thread can be the only worker, and keeps its state", async () => {
  const sums = await runJob({}, {}, (job) => {
    const pool = job.pool(adder, { first: 10 }, { tryHere: Infinity });
    return Promise.all([1, 2, 3].map((task) => pool.run(task)));
  });
  expect(sums).toEqual([11, 13, 16]);
});

test("a task that the end of the try cuts short starts again on a thread", async () => {
  const endless: Worker<object, void, void> = {
    name: "endless",
    start: (_, allowance) => async () => {
      while (await allowance.mayGoOn());
    },
  };
  const run = runJob({}, {}, (job) => job.pool(endless, {}, { tryHere: 1 }).run());
  await expect(run).rejects.toThrow('The worker "endless" is not listed.');
});

test("every task is answered when there are more than threads, and an InputError keeps its class", async () => {
  const circuit = generate("parity", { bits: 4 });
  const settled = await runJob({ threads: 2 }, {}, (job) => {
    const pool = job.pool(kboundedWorker, { circuit, blocks: [["nothing"]] });
    return Promise.allSettled(Array.from({ length: 9 }, () => pool.run([0])));
  });
  expect(settled).toEqual(Array(9).fill({ status: "rejected", reason: expect.any(InputError) }));
});

test("closing a pool answers the tasks that wait for it", async () => {
  const answers = await runJob({ threads: 1 }, {}, async (job) => {
    const pool = job.pool(adder, { first: 0 });
    const waiting = Promise.all([1, 2, 3].map((task) => pool.attempt(task)));
    await pool.close();
    return [await waiting, job.stopped];
  });
  expect(answers).toEqual([[undefined, undefined, undefined], undefined]);
});

test("the first reason to stop stands, but for an interrupt", async () => {
  const controller = new AbortController();
  await runJob({ signal: controller.signal }, {}, async (job) => {
    job.stop("memory");
    job.stop("effort");
    expect(job.stopped).toBe("memory");
    controller.abort();
    expect(job.stopped).toBe("interrupt");
  });
  const signal = AbortSignal.abort(new BudgetError("memory"));
  expect(await runJob({ signal }, {}, async (job) => job.stopped)).toBe("memory");
});

test("work on the side gets a part of the threads and the memory", async () => {
  const share = await runJob({ threads: 4, memory: 1024, seed: 7 }, {}, async (job) => job.share(1));
  expect(share).toEqual({ threads: 1, memory: 256, seed: 7 });
});
