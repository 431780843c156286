// Fault simulation of one block, parallel in the vectors.
//
// Every path from a node to an output crosses its dominator, so a change is seen exactly if it reaches the dominator
// and a change there is seen. Each node is therefore inverted once for all the faults behind it, only in the vectors
// that bring some fault's effect there, and is followed only as far as its dominator. That also holds with three
// values: an effect that is uncertain at the dominator cannot become certain later.

import { allocateEventAreas, propagate, restore } from "./events";
import {
  AT_OUTPUTS,
  allocate,
  dominatorOf,
  earlierOffset,
  fanoutEnd,
  firstFanout,
  goodOf,
  indexOf,
  leftOf,
  NODE_BYTES,
  Node,
  nodeCount,
  Row,
  rightOf,
  rowBytes,
  UNOBSERVABLE,
  used,
} from "./layout";
import { addDifference, clear, countOf, intersect, keepSensitized, keepWhere, unite } from "./logic";
import { dequeue, EMPTY, enqueue, newQueue, Queue } from "./queue";

/** As in `two-input.ts`. */
export type Site = i32;

/** A row for each node: the vectors that bring an effect there, and in the end those in which it is seen. */
let rows: Row = 0;
let affected: Queue = 0;
/** The nodes whose rows are in use, ascending. */
let visited = 0;
let visitedEnd = 0;
let scratch: Row = 0;
let eventCount: f64 = 0;

export function allocateFaultAreas(): void {
  rows = allocate(nodeCount * rowBytes);
  affected = newQueue();
  visited = visitedEnd = allocate(4 * nodeCount);
  allocateEventAreas();
  scratch = allocate(rowBytes);
}

export function nodeOf(site: Site): Node {
  return (site >> 3) * NODE_BYTES;
}

function rowOf(node: Node): Row {
  return rows + indexOf(node) * rowBytes;
}

/** The vectors in which the fault inverts its node. */
function findEffect(site: Site, effect: Row): void {
  const node = nodeOf(site);
  const place = (site >> 1) & 3;
  const driver = goodOf(place === 0 ? node : place === 1 ? leftOf(node) : rightOf(node));
  inline.always(keepWhere(effect, used, driver, ~site));
  if (earlierOffset !== 0) keepWhere(effect, effect, driver + earlierOffset, site);
  if (place !== 0) inline.always(keepSensitized(effect, node, place === 1 ? rightOf(node) : leftOf(node)));
}

/** Takes up the faults at the `count` sites listed. An unfinished simulation is dropped. */
export function beginFaults(sites: i32, count: i32): void {
  for (let index = dequeue(affected, 0); index !== EMPTY; index = dequeue(affected, index))
    clear(rowOf(index * NODE_BYTES));
  for (; visitedEnd > visited; visitedEnd -= 4) clear(rowOf(load<i32>(visitedEnd - 4)));
  for (let k = 0; k < count; k++) inject(load<i32>(sites + 4 * k));
}

/** Goes on for about so many events. Says whether it is done, so that `findDetections` can answer. */
export function continueFaults(events: f64): bool {
  for (let index = dequeue(affected, 0); index !== EMPTY; index = dequeue(affected, index)) {
    store<i32>(visitedEnd, index * NODE_BYTES);
    visitedEnd += 4;
    const taken = f64(advance(index * NODE_BYTES));
    eventCount += taken;
    events -= taken;
    if (events < 0) return false;
  }
  for (let entry = visitedEnd - 4; entry >= visited; entry -= 4) {
    const node = load<i32>(entry);
    if (dominatorOf(node) !== AT_OUTPUTS) intersect(rowOf(node), rowOf(dominatorOf(node)));
  }
  return true;
}

/** How many events `continueFaults` has followed in all. */
export function eventsFollowed(): f64 {
  return eventCount;
}

/** In how many vectors inverting a node changes its dominator, or an output if it has none. */
export function countReaching(index: i32): i32 {
  const row = rowOf(index * NODE_BYTES);
  beginFaults(0, 0);
  unite(row, used);
  advance(index * NODE_BYTES);
  const count = countOf(row);
  clear(row);
  return count;
}

export function findDetections(site: Site, result: Row): void {
  findEffect(site, result);
  intersect(result, rowOf(nodeOf(site)));
}

function inject(site: Site): void {
  if (dominatorOf(nodeOf(site)) === UNOBSERVABLE) return;
  findEffect(site, scratch);
  if (unite(rowOf(nodeOf(site)), scratch)) enqueue(affected, site >> 3);
}

/**
 * Narrows a node's row to the vectors in which inverting it reaches its dominator, and passes them on. Gives the
 * number of events.
 */
function advance(node: Node): i32 {
  const row = rowOf(node);
  const dominator = dominatorOf(node);
  const fanoutBytes = fanoutEnd(node) - firstFanout(node);
  let events = 1;
  if (fanoutBytes === 0) return events;
  if (fanoutBytes === 4) {
    keepSensitized(
      row,
      dominator,
      (leftOf(dominator) & ~1) === node ? rightOf(dominator) : leftOf(dominator),
    );
  } else if (!feedsOutput(node)) {
    propagate(node, row, dominator, true);
    if (dominator !== AT_OUTPUTS) addDifference(row, dominator);
    events = restore();
  }
  if (dominator !== AT_OUTPUTS && unite(rowOf(dominator), row)) enqueue(affected, indexOf(dominator));
  return events;
}

/** A node's outputs are drawn soon after it, before any gate that reads the same net. */
function feedsOutput(node: Node): bool {
  const first = load<i32>(firstFanout(node)) * NODE_BYTES;
  return firstFanout(first) === fanoutEnd(first);
}

/** Leaves the fault's effect on the nodes, until `restore`. */
export function spreadFault(site: Site): void {
  findEffect(site, scratch);
  propagate(nodeOf(site), scratch, AT_OUTPUTS, false);
}

/** Writes a row for each of the `count` sites listed: the vectors that detect its fault. */
export function writeDetections(sites: i32, count: i32, result: Row): void {
  for (let k = 0; k < count; k++) findDetections(load<i32>(sites + 4 * k), result + k * rowBytes);
}
