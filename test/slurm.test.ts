// The cluster script, against an sbatch that records its arguments.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { printed, scratchDirectory } from "./command-line.ts";

const SBATCH = `echo "$*" >> calls; [[ $* == *--test-only* ]] || echo "$((40 + $(wc -l < calls)))$CLUSTER"`;

function cluster(flags: string, config = "") {
  const cwd = scratchDirectory();
  const [script, calls] = [join(cwd, "job.sh"), join(cwd, "calls")];
  for (const [name, body] of Object.entries({ sbatch: SBATCH, scontrol: `echo '${config}'` })) {
    writeFileSync(join(cwd, name), `#!/usr/bin/env bash\n${body}\n`, { mode: 0o755 });
  }
  printed(`cluster circuits/schneider.bench ${flags} --results ${cwd} -o ${script}`);
  return (words: string, variables = {}) => {
    writeFileSync(calls, "");
    const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, CLUSTER: "", ...variables };
    const { status, stderr } = spawnSync(script, words.split(" "), { cwd, env, encoding: "utf8" });
    const jobs = readFileSync(calls, "utf8").split("\n").slice(0, -1);
    return { status, stderr, jobs, cwd };
  };
}

const optionsOf = (job: string, pattern: RegExp) => job.split(" ").filter((word) => pattern.test(word));

/** The shards that Slurm would run for these arrays, none of whose tasks may pass `most`. */
function shardsOf(arrays: readonly string[], most: number): number[] {
  return arrays.flatMap((job) => {
    const [, ranges, before] = /--array=([\d,:-]+).* shard \+(\d+)$/.exec(job) ?? [];
    return ranges.split(",").flatMap((range) => {
      const [from, to = from, by = 1] = range.split(/[-:]/).map(Number);
      expect(from >= 1 && to <= most).toBe(true);
      return Array.from({ length: Math.floor((to - from) / by) + 1 }, (_, k) => +before + from + k * by);
    });
  });
}

test("a user's dependency and logs are the shards', and the merge waits for the shards", () => {
  const run = cluster("--shards 4");
  for (const given of ["--dependency=afterok:7", "--depend afterok:7", "-d afterok:7", "-dafterok:7"]) {
    const [shards, merge] = run(`slurm ${given} -o mine.log --time 5 --wait`).jobs;
    expect(optionsOf(shards, /after|--wait/)).toEqual([expect.stringMatching(/^-(d|-dep\w+=)afterok:7$/)]);
    expect(optionsOf(merge, /after|log|--wait|--array/)).toEqual([
      "--dependency=afterany:41",
      "--output=merge.log",
      "--wait",
    ]);
    for (const job of [shards, merge]) expect(job).toContain("--time 5");
  }
  expect(run("slurm -M a,b", { CLUSTER: ";b" }).jobs[1]).toMatch(/afterany:41 .*-M a,b --clusters=b /);
  expect(run("slurm --test-only")).toMatchObject({ status: 0, jobs: [expect.stringContaining("shard")] });
});

test("memory is asked for once, with a margin unless the user names it", () => {
  const run = cluster("--shards 2 --memory 64");
  const asked = (words: string) => run(words).jobs.map((job) => optionsOf(job, /^--mem/).join());
  expect(asked("slurm")).toEqual(["--mem=217M", "--mem=217M"]);
  for (const given of ["--mem-per-cpu=4G", "--mem-per-gpu 4G", "--mem=1G", "--mem 1G"]) {
    expect(asked(`slurm ${given}`)).toEqual(Array(2).fill(given.split(" ")[0]));
  }
});

test.each([
  ["", 1000],
  ["MaxArraySize            = 701", 700],
  ["MaxArraySize = 5000\nSchedulerParameters = max_array_tasks=900", 900],
])("each shard is submitted once, in arrays that fit %j", (config, most) => {
  const run = cluster("--shards 2000", config);
  const { jobs } = run("slurm");
  const arrays = jobs.slice(0, -1);
  expect(shardsOf(arrays, most)).toEqual(Array.from({ length: 2000 }, (_, k) => k + 1));
  expect(jobs.at(-1)).toContain(`--dependency=afterany:${arrays.map((_, k) => 41 + k).join(":")} `);
  expect(new Set(arrays.flatMap((job) => optionsOf(job, /^--output/))).size).toBe(arrays.length);

  const again = run("slurm -a 2,400-1900:300,2000%3").jobs.slice(0, -1);
  expect(shardsOf(again, most)).toEqual([2, 400, 700, 1000, 1300, 1600, 1900, 2000]);
  for (const job of again) expect(job).toContain("%3 ");
});

test("a task of a later array runs its own shard", () => {
  const { status, cwd } = cluster("--shards 5")("shard +3", { SLURM_ARRAY_TASK_ID: "2" });
  expect([status, existsSync(join(cwd, "5.part.json"))]).toEqual([0, true]);
});

test("what cannot work is refused before anything is submitted", () => {
  const run = cluster("--shards 4");
  const cases = [
    [run("slurm --array=0-3"), "the shards are 1 to 4"],
    [run("slurm --array=1,5"), "the shards are 1 to 4"],
    [run("slurm --array="), "not a list"],
    [run("slurm --wrap=true"), "--wrap cannot be used"],
    [run("slurm -d"), "-d needs a value"],
    [cluster("--shards 4", "MaxArraySize = 0")("slurm"), "no job arrays"],
  ] as const;
  for (const [result, cause] of cases) {
    expect(result).toMatchObject({ status: 2, jobs: [], stderr: expect.stringContaining(cause) });
  }
});
