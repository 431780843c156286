import { InputError } from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";
import type { Analysis, FaultAnalysis, ShardRecord } from "./analysis.ts";
import { mismatchOf } from "./fingerprint.ts";

export interface MergeOptions {
  /** What to call each part in an error. */
  readonly names?: readonly string[] | undefined;
}

/** Joins all the parts of a job, in any order, into the result of the whole. Its `seconds` is their sum. */
export function merge(parts: readonly Analysis[], { names }?: MergeOptions): Analysis;
export function merge(parts: readonly Analysis[], options: MergeOptions = {}): Analysis {
  checkOptions(options, { names: Is.texts });
  const { names } = options;
  if (parts.length === 0) throw new InputError("there are no parts to merge.");
  const shards = checkedShards(parts, (k) => names?.[k] ?? `part ${k + 1} of the list`);
  const faults = new Map<number, FaultAnalysis>();
  for (const [k, { places }] of shards.entries()) {
    for (const [row, place] of places.entries()) faults.set(place, parts[k].faults[row]);
  }
  const { total } = shards[0];
  const rows = parts.reduce((sum, part) => sum + part.faults.length, 0);
  const inOrder = [...faults].sort(([a], [b]) => a - b);
  if (rows !== total || faults.size !== total || inOrder.some(([place], k) => place !== k)) {
    throw new InputError("the parts do not hold each fault once. Make them all with one version of symatpg.");
  }
  const { circuit, inputs, leftOut } = parts[0];
  return {
    circuit,
    inputs,
    leftOut,
    faults: inOrder.map(([, fault]) => fault),
    stopped: parts.find(({ stopped }) => stopped !== null)?.stopped ?? null,
    seconds: parts.reduce((sum, { seconds }) => sum + seconds, 0),
  };
}

function checkedShards(parts: readonly Analysis[], nameOf: (k: number) => string): ShardRecord[] {
  const holders = new Map<number, number>();
  const shards = parts.map(({ shard }, k) => {
    if (shard === undefined) throw new InputError(`${nameOf(k)} is a whole analysis, not a shard of one.`);
    const first = parts[0].shard ?? shard;
    const split = shard.count === first.count ? undefined : `a split into ${shard.count}, not ${first.count}`;
    const mismatch = mismatchOf(shard, first) ?? split;
    if (mismatch !== undefined) {
      throw new InputError(`${nameOf(k)} does not go with ${nameOf(0)}: it is from ${mismatch}.`);
    }
    const twin = holders.get(shard.index);
    if (twin !== undefined)
      throw new InputError(`${nameOf(twin)} and ${nameOf(k)} are both shard ${shard.index}.`);
    holders.set(shard.index, k);
    return shard;
  });
  const { count } = shards[0];
  if (holders.size < count) {
    const subject = count - holders.size === 1 ? "shard is" : "shards are";
    throw new InputError(
      `of ${count}, ${count - holders.size} ${subject} missing: ${gaps([...holders.keys()], count)}.`,
    );
  }
  return shards;
}

/** The numbers from 1 to `count` that are not given, as Slurm's `--array` takes them. */
function gaps(given: readonly number[], count: number): string {
  const posts = [0, ...given.toSorted((a, b) => a - b), count + 1];
  return posts
    .slice(1)
    .map((post, k) => [posts[k] + 1, post - 1])
    .filter(([from, to]) => from <= to)
    .map(([from, to]) => (from === to ? `${from}` : `${from}-${to}`))
    .join(",");
}
