import type { SwitchNetwork } from "@symatpg/circuit";

/** The ports, then each switch with its ends in order, then the loads. */
export function shapeOf({ inputs, outputs, graph }: SwitchNetwork): string {
  const { names } = graph;
  const switches = graph.switches.map(
    ({ control, closedAt, from, to }) =>
      `${closedAt ? "" : "!"}${names[control]}<${[names[from], names[to]].sort()}>`,
  );
  const loads = graph.loads.map(({ node, value }) => `${names[node]}~${value}`);
  return `${inputs.join(" ")} -> ${outputs.join(" ")}: ${[...switches, ...loads].join(" ")}`;
}
