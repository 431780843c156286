// Puts linked items in a line so that the links are short. Neighbours are joined into ever larger clusters, and the
// line is improved at each level on the way back (Safro, Ron and Brandt, "Graph minimum linear arrangement by multilevel
// weighted edge contractions").

import type { Random } from "@symatpg/circuit";

/** For each item, the weight of its link to each other. Both ends have the link. */
export type Links = Map<number, number>[];

/** A line of this many clusters is cheap, and decides whether the whole is folded, so it gets several tries. */
const FEW_CLUSTERS = 64;
const TRIES = 6;
const FARTHEST_MOVE = 64;
const MOST_PASSES = 6;

export function lineUp(count: number, links: Links, random: Random): number[] {
  return arranged(new Array(count).fill(1), links, random, TRIES);
}

function arranged(sizes: readonly number[], links: Links, random: Random, tries: number): number[] {
  if (sizes.length <= 2) return [...sizes.keys()];
  const isFew = sizes.length <= FEW_CLUSTERS;
  const lines = Array.from({ length: isFew ? tries : 1 }, () => {
    const { members, clusterSizes, clusterLinks } = clustered(sizes, links, random);
    const line = arranged(clusterSizes, clusterLinks, random, isFew ? 1 : tries).flatMap(
      (cluster) => members[cluster],
    );
    improve(line, sizes, links);
    return { line, length: isFew ? lengthOf(line, sizes, links) : 0 };
  });
  return lines.sort((a, b) => a.length - b.length)[0].line;
}

/** Joins each item to the neighbour that pulls hardest for its size. Items with no link pair off. */
function clustered(sizes: readonly number[], links: Links, random: Random) {
  const clusterOf = new Int32Array(sizes.length).fill(-1);
  const members: number[][] = [];
  const clusterSizes: number[] = [];
  let loner: number | undefined;
  for (const item of random.shuffled(sizes.keys())) {
    if (clusterOf[item] >= 0) continue;
    let partner = item;
    let best = 0;
    for (const [other, weight] of links[item]) {
      const pull =
        weight / (sizes[item] + (clusterOf[other] < 0 ? sizes[other] : clusterSizes[clusterOf[other]]));
      if (pull > best) [partner, best] = [other, pull];
    }
    if (partner === item) [partner, loner] = loner === undefined ? [item, item] : [loner, undefined];
    if (clusterOf[partner] < 0) {
      clusterOf[partner] = members.push([partner]) - 1;
      clusterSizes.push(sizes[partner]);
    }
    if (partner === item) continue;
    clusterOf[item] = clusterOf[partner];
    members[clusterOf[item]].push(item);
    clusterSizes[clusterOf[item]] += sizes[item];
  }
  const clusterLinks: Links = members.map(() => new Map());
  links.forEach((own, item) => {
    const joined = clusterLinks[clusterOf[item]];
    for (const [other, weight] of own) {
      if (clusterOf[other] !== clusterOf[item])
        joined.set(clusterOf[other], (joined.get(clusterOf[other]) ?? 0) + weight);
    }
  });
  return { members, clusterSizes, clusterLinks };
}

/** Moves each item in turn to the best place near it. */
function improve(line: number[], sizes: readonly number[], links: Links): void {
  const place = new Int32Array(line.length);
  for (const [at, item] of line.entries()) place[item] = at;
  /** The weight of an item's links to the right, less that of those to the left. */
  const pull = new Float64Array(line.length);
  links.forEach((own, item) => {
    for (const [other, weight] of own) pull[item] += place[other] > place[item] ? weight : -weight;
  });
  const toMover = new Float64Array(line.length);
  for (let pass = 0, hasMoved = true; pass < MOST_PASSES && hasMoved; pass++) {
    hasMoved = false;
    for (const mover of [...line]) {
      for (const [other, weight] of links[mover]) toMover[other] = weight;
      let best = { gain: 1e-9, at: place[mover] };
      for (const step of [1, -1]) {
        let gain = 0;
        let ahead = step * pull[mover];
        for (
          let at = place[mover] + step, k = 0;
          at >= 0 && at < line.length && k < FARTHEST_MOVE;
          at += step, k++
        ) {
          // The two change places. Their own link keeps its length.
          const other = line[at];
          gain +=
            sizes[other] * (ahead - toMover[other]) - sizes[mover] * (step * pull[other] + toMover[other]);
          ahead -= 2 * toMover[other];
          if (gain > best.gain) best = { gain, at };
        }
      }
      for (const step = Math.sign(best.at - place[mover]); place[mover] !== best.at; hasMoved = true) {
        const other = line[place[mover] + step];
        pull[mover] -= 2 * step * toMover[other];
        pull[other] += 2 * step * toMover[other];
        line[place[mover]] = other;
        line[place[other]] = mover;
        place[other] -= step;
        place[mover] += step;
      }
      for (const other of links[mover].keys()) toMover[other] = 0;
    }
  }
}

function lengthOf(line: readonly number[], sizes: readonly number[], links: Links): number {
  const centre = new Float64Array(line.length);
  let end = 0;
  for (const item of line) {
    centre[item] = end + sizes[item] / 2;
    end += sizes[item];
  }
  let length = 0;
  links.forEach((own, item) => {
    for (const [other, weight] of own) length += weight * Math.abs(centre[item] - centre[other]);
  });
  return length;
}
