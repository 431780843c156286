import type { Random } from "@symatpg/circuit";
import type { TermCone } from "@symatpg/logic";

const SMOOTHING_ROUNDS = 60;

/**
 * Places the nodes on a line so that wires are short, by moving each to the centre of its wires again and again.
 * A wire with many sinks pulls weakly, so control lines do not tear bit slices apart.
 */
export function arrange(cone: TermCone, random?: Random): Float64Array {
  const { size, deep, shallow, input } = cone;
  const sinks = new Float64Array(size);
  for (let node = 0; node < size; node++) {
    if (input[node] >= 0) continue;
    sinks[deep[node]]++;
    sinks[shallow[node]]++;
  }
  const pull = sinks.map((count) => 1 / Math.max(1, count));
  const place = new Float64Array(size).map(
    (_, node) => node + (random === undefined ? 0 : 4 * size * random.fraction()),
  );
  const centre = new Float64Array(size);
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    centre.set(place);
    for (let node = size - 1; node >= 0; node--) {
      centre[node] /= sinks[node] + 1;
      if (input[node] >= 0) continue;
      centre[deep[node]] += place[node];
      centre[shallow[node]] += place[node];
    }
    for (let node = 0; node < size; node++) {
      const a = deep[node];
      const b = shallow[node];
      place[node] =
        input[node] >= 0
          ? centre[node]
          : (centre[node] * pull[node] + centre[a] * pull[a] + centre[b] * pull[b]) /
            (pull[node] + pull[a] + pull[b]);
    }
    // Smoothing draws everything together, so the nodes are now and then spread out again.
    if (round % 20 === 9) {
      const sorted = place.toSorted();
      for (let node = 0; node < size; node++) place[node] = rankIn(sorted, place[node]);
    }
  }
  return place;
}

function rankIn(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let span = sorted.length; span > 1; span -= span >> 1)
    if (sorted[low + (span >> 1)] <= value) low += span >> 1;
  return low;
}

/**
 * The inputs as an arrangement first needs them, read in `direction`. An input is needed at its first gate, or,
 * with `transitive`, at the first gate that depends on it at all, which lifts control inputs to the top.
 */
export function arrangedOrder(
  cone: TermCone,
  place: Float64Array,
  direction: 1 | -1,
  transitive: boolean,
): number[] {
  const own = place.map((position) => position * direction);
  const needed = own.slice();
  const inputs: number[] = [];
  for (let node = cone.size - 1; node >= 0; node--) {
    if (cone.input[node] >= 0) {
      inputs.push(node);
      continue;
    }
    const at = transitive ? needed[node] : own[node];
    needed[cone.deep[node]] = Math.min(needed[cone.deep[node]], at);
    needed[cone.shallow[node]] = Math.min(needed[cone.shallow[node]], at);
  }
  return inputs.sort((a, b) => needed[a] - needed[b] || own[a] - own[b]).map((node) => cone.input[node]);
}
