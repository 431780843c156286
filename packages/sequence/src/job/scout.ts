import type { Campaign } from "./campaign.ts";
import type { SequenceSimulator } from "./simulator.ts";

const BURST = 16;
/** The walk ends after so many vectors without a detection, or so many gate evaluations in all. */
const PATIENCE = 256;
const MOST_WORK = 2e8;
const TRIES = 16;
const BIASES = [0.5, 0.5, 0.5, 0.05, 0.95];

/** A random walk after the homing sequence. It gives tests for the faults whose traversal will prove too large. */
export async function scout(campaign: Campaign, homing: readonly string[]): Promise<SequenceSimulator> {
  const { machine, random, job } = campaign;
  const simulator = await campaign.simulate(homing, campaign.targets);
  const { vectors, detectedAt } = simulator;
  let biases: number[] = [];
  function draw(): string {
    const bits = biases.map((bias) => String(Number(random.fraction() < bias)));
    const last = vectors.at(-1);
    if (!machine.hasLoops || last === undefined || bits.length === 0) return bits.join("");
    const input = random.below(bits.length);
    return [...last].with(input, bits[input]).join("");
  }
  for (let step = 0, idle = 0; idle < PATIENCE && simulator.work < MOST_WORK && !simulator.isDone; step++) {
    if (step % BURST === 0) {
      biases = Array.from({ length: machine.inputCount }, (_, input) =>
        machine.isClock(input) ? 0 : random.pick(BIASES),
      );
    }
    let vector = draw();
    for (let tries = 1; tries < TRIES && !simulator.allows(vector); tries++) vector = draw();
    if (!simulator.allows(vector) || !(await job.mayGoOn())) break;
    const before = detectedAt.size;
    await simulator.apply(vector);
    idle = detectedAt.size > before ? 0 : idle + 1;
  }
  return simulator;
}
