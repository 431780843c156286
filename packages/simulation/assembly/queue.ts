// A set of node indices that gives them up in ascending, and so topological, order:
//
//   | address of the bits | number of summary words | summary: a bit for each word of bits ... | bits ... |

import { allocate, nodeCount } from "./layout";

export type Queue = i32;

export const EMPTY = -1;

const SUMMARY_WORDS = 4;
const SUMMARY = 8;

export function queueBytes(size: i32): i32 {
  return SUMMARY + 8 * ((size >> 12) + 1) + 8 * ((size >> 6) + 1);
}

/** Makes an empty queue for the indices below `size` at the given address. */
export function placeQueue(queue: Queue, size: i32): Queue {
  const summaryWords = (size >> 12) + 1;
  memory.fill(queue, 0, queueBytes(size));
  store<i32>(queue, queue + SUMMARY + 8 * summaryWords);
  store<i32>(queue, summaryWords, SUMMARY_WORDS);
  return queue;
}

export function newQueue(): Queue {
  return placeQueue(allocate(queueBytes(nodeCount)), nodeCount);
}

export function enqueue(queue: Queue, index: i32): void {
  const word = load<i32>(queue) + 8 * (index >> 6);
  const summary = queue + 8 * (index >> 12);
  store<u64>(word, load<u64>(word) | (u64(1) << u64(index)));
  store<u64>(summary, load<u64>(summary, SUMMARY) | (u64(1) << u64(index >> 6)), SUMMARY);
}

/** Takes out the least index, given that none is below `from`. */
export function dequeue(queue: Queue, from: i32): i32 {
  for (let group = from >> 12; group < load<i32>(queue, SUMMARY_WORDS); group++) {
    const summary = load<u64>(queue + 8 * group, SUMMARY);
    if (summary === 0) continue;
    const position = 64 * group + i32(ctz(summary));
    const word = load<i32>(queue) + 8 * position;
    const bits = load<u64>(word);
    const rest = bits & (bits - 1);
    store<u64>(word, rest);
    store<u64>(queue + 8 * group, summary & (summary - u64(rest === 0)), SUMMARY);
    return 64 * position + i32(ctz(bits));
  }
  return EMPTY;
}
