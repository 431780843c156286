// A cone as parts and wires, and the graph from which ELK places them.
import { type Circuit, isHidden, type Line, type Net, NONE } from "@symatpg/circuit";
import type { ElkNode } from "elkjs/lib/elk-api.js";
import type { Cone } from "./cone.ts";
import { formOf } from "./form.ts";
import { gateShape, type Shape, terminalShape } from "./symbols.ts";

/** Where a net meets a part, and the line that it is there. */
export interface End {
  readonly net: Net;
  readonly line: Line;
}

export interface Part {
  readonly shape: Shape;
  readonly title: string;
  readonly inputs: readonly End[];
  readonly outputs: readonly End[];
  /** The circuit's inputs and outputs line up at the two sides. */
  readonly layer?: "FIRST" | "LAST";
}

export function partsOf({ netlist, lineTable: lines }: Circuit, cone: Cone): Part[] {
  const { inputCount, outputs, flipFlopCount, names } = netlist;
  // The state behind a direct set or clear has no line, but it is an input, with the name of its Q.
  const nameOf = (net: Net) => (net >= inputCount && isHidden(netlist, net) ? "" : names[net]);
  const stemOf = (net: Net) => ({ net, line: lines.ofNet[net] });
  const sink = (title: string, end: End, isCut: boolean): Part => ({
    shape: terminalShape(title, "sink", isCut),
    title,
    inputs: [end],
    outputs: [],
    ...(!isCut && { layer: "LAST" }),
  });
  return [
    ...cone.sources.map(
      (net): Part => ({
        shape: terminalShape(nameOf(net), "source", net >= inputCount),
        title: nameOf(net),
        inputs: [],
        outputs: [stemOf(net)],
        ...(net < inputCount && cone.gates.length === cone.total && { layer: "FIRST" }),
      }),
    ),
    ...cone.gates.map((gate): Part => {
      const name = gate.outputs.map(nameOf).filter(Boolean).join(", ");
      return {
        shape: gateShape(gate, formOf(netlist, gate), name),
        title: `${name} ${gate.type}`,
        inputs: gate.pins.map((pin) => ({ net: netlist.pinNet[pin], line: lines.ofPin[pin] })),
        outputs: gate.outputs.map(stemOf),
      };
    }),
    ...cone.columns.map((column) => {
      const fromEnd = outputs.length - column;
      const name = fromEnd > flipFlopCount ? names[outputs[column]] : `next ${names[inputCount - fromEnd]}`;
      return sink(name, { net: outputs[column], line: lines.ofColumn[column] }, false);
    }),
    ...cone.exits.map((net) => sink("…", { net, line: NONE }, true)),
  ];
}

/** The graph has a node for each part and an edge for each part's input, both in order. */
export function graphOf(parts: readonly Part[]): ElkNode {
  return {
    id: "schematic",
    layoutOptions: {
      "elk.direction": "RIGHT",
      "elk.edgeRouting": "ORTHOGONAL",
      "elk.padding": "[top=14,left=14,bottom=14,right=14]",
      "elk.separateConnectedComponents": "false",
      "elk.spacing.nodeNode": "12",
      "elk.spacing.edgeEdge": "7",
      "elk.spacing.edgeNode": "8",
      "elk.layered.spacing.nodeNodeBetweenLayers": "8",
      "elk.layered.spacing.edgeNodeBetweenLayers": "6",
      "elk.layered.spacing.edgeEdgeBetweenLayers": "7",
      "elk.layered.nodePlacement.strategy": parts.length <= 40 ? "NETWORK_SIMPLEX" : "BRANDES_KOEPF",
    },
    children: parts.map(({ shape, outputs, layer = "NONE" }, part) => ({
      id: `part${part}`,
      width: shape.width,
      height: shape.height,
      layoutOptions: { "elk.portConstraints": "FIXED_POS", "elk.layered.layering.layerConstraint": layer },
      ports: [
        ...shape.inputs.map((y, k) => port(`pin${part}_${k}`, 0, y, "WEST")),
        ...shape.outputs.map((y, k) => port(`net${outputs[k].net}`, shape.width, y, "EAST")),
      ],
    })),
    edges: parts.flatMap(({ inputs }, part) =>
      inputs.map(({ net }, k) => ({
        id: `wire${part}_${k}`,
        sources: [`net${net}`],
        targets: [`pin${part}_${k}`],
      })),
    ),
  };
}

function port(id: string, x: number, y: number, side: string) {
  return { id, x, y, width: 0, height: 0, layoutOptions: { "elk.port.side": side } };
}
