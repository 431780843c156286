/**
 * The cost of simulating a block: of so many nodes of the good circuit, events of faults' effects, and faults. It
 * stands in for a clock. Some 40 million steps take a second.
 */
export function stepsOf(blockSize: number, { nodes = 0, events = 0, faults = 0 }): number {
  return (0.4 * nodes + events + 3 * faults) * (0.5 + blockSize / 1536);
}
