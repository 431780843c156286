// SPICE does not say which nodes are inputs and which are outputs, so it is read from how they are joined.
import {
  GROUND,
  InputError,
  type Location,
  SUPPLY,
  type Switch,
  type SwitchBuilder,
  type SwitchNode,
} from "@symatpg/circuit";
import { quoted } from "../text.ts";

/** What the deck and the user have said. */
export interface PortHints {
  /** A sub-circuit's ports. A whole deck has none. */
  readonly ports: readonly SwitchNode[] | undefined;
  /** The nodes of the top level. */
  readonly outer: readonly SwitchNode[];
  readonly inputs: readonly SwitchNode[];
  /** All the outputs, or none if they are not known. */
  readonly outputs: readonly SwitchNode[];
  readonly at: Location;
}

const OUTPUT_NAME = /^(y|z|zn|q|qn|f|o|out|output)[_\d]*$/i;
/** Constants are followed through this many gates. */
const CONSTANT_DEPTH = 16;

/**
 * Fills in the builder's inputs and outputs, and gives notes on what it had to assume. A port that only controls
 * transistors is an input. One that they can join to both rails is an output. Any other feeds pass transistors.
 */
export function assignPorts(builder: SwitchBuilder, hints: PortHints): string[] {
  const { ports, at } = hints;
  const { switches, names } = builder;
  const controls = new Set(switches.map(({ control }) => control));
  const ends = new Set([
    ...switches.flatMap(({ from, to }) => [from, to]),
    ...builder.loads.map(({ node }) => node),
  ]);
  const given = new Set([...hints.inputs, ...hints.outputs]);
  const candidates = [...new Set([...(ports ?? hints.outer), ...hints.inputs])].filter(
    (node) => node > SUPPLY,
  );
  const open = candidates.filter((node) => ends.has(node) && !given.has(node));

  let outputs = hints.outputs.filter((node) => !hints.inputs.includes(node));
  if (outputs.length === 0 && ports === undefined)
    outputs = loneOutputs(
      builder,
      open.filter((node) => !controls.has(node)),
    );
  else if (outputs.length === 0) outputs = drivenBothWays(builder, new Set(candidates), open);
  if (outputs.length === 0) outputs = open.filter((node) => OUTPUT_NAME.test(names[node]));
  if (outputs.length === 0) {
    throw new InputError("cannot tell which nodes are the outputs. Name them with --outputs.", at);
  }

  const isOutput = new Set(outputs);
  const isDeclared = new Set(hints.inputs);
  // A port that the user's list of outputs leaves out is still no input if the network drives it.
  const isDriven = new Set(ports === undefined ? open : drivenBothWays(builder, new Set(candidates), open));
  const isInput = (node: SwitchNode): boolean =>
    isDeclared.has(node) ||
    (!isOutput.has(node) && !isDriven.has(node) && (controls.has(node) || ends.has(node)));
  const inputs = candidates.filter(isInput);
  for (const node of inputs) builder.inputs.push(node);
  for (const node of outputs) builder.outputs.push(node);

  const isSource = new Set([GROUND, SUPPLY, ...inputs]);
  const named = (nodes: readonly SwitchNode[]) => quoted(nodes.map((node) => names[node]));
  const undriven = [...new Set([...controls, ...outputs])].filter(
    (node) => !isSource.has(node) && !ends.has(node),
  );
  if (undriven.length > 0) throw new InputError(`nothing drives ${named(undriven)}. Is the file whole?`, at);
  if (builder.loads.length === 0 && ![...ends].some((node) => isSource.has(node))) {
    throw new InputError("no transistor ends at a rail or an input. Use --supply, --ground or --inputs.", at);
  }
  const assumed = inputs.filter((node) => ends.has(node) && !isDeclared.has(node));
  const unused = (ports ?? []).filter(
    (node) => node > SUPPLY && !controls.has(node) && !ends.has(node) && !given.has(node),
  );
  return [
    ...(assumed.length > 0
      ? [`taken as inputs, though transistors end there: ${named(assumed)}. See --outputs`]
      : []),
    ...(unused.length > 0 ? [`left out, as no transistor uses them: ${named(unused)}`] : []),
  ];
}

/** In a deck without ports, an output controls nothing, and has a load or is where n and p transistors meet. */
function loneOutputs({ switches, loads }: SwitchBuilder, nodes: readonly SwitchNode[]): SwitchNode[] {
  const [ofP, ofN] = [0, 1].map(
    (kind) => new Set(switches.flatMap(({ closedAt, from, to }) => (closedAt === kind ? [from, to] : []))),
  );
  const loaded = new Set(loads.map(({ node }) => node));
  return nodes.filter((node) => loaded.has(node) || (ofP.has(node) && ofN.has(node)));
}

/** Those of `nodes` that can be pulled both up and down without passing another port. */
function drivenBothWays(
  { switches, loads }: SwitchBuilder,
  ports: ReadonlySet<SwitchNode>,
  nodes: readonly SwitchNode[],
): SwitchNode[] {
  const usable = withoutTiedOff(switches, ports);
  const [low, high] = [GROUND, SUPPLY].map((rail) =>
    reachOf(usable, [rail, ...loads.flatMap(({ node, value }) => (value === rail ? node : []))], ports),
  );
  return nodes.filter((node) => low.has(node) && high.has(node));
}

/** A pad has output drivers whose controls are tied, through a few gates, so that they never close. */
function withoutTiedOff(switches: readonly Switch[], ports: ReadonlySet<SwitchNode>): readonly Switch[] {
  let constants = [new Set([GROUND]), new Set([SUPPLY])];
  let usable = switches;
  for (let depth = 0; depth < CONSTANT_DEPTH; depth++) {
    const fewer = usable.filter(({ control, closedAt }) => !constants[1 - closedAt].has(control));
    if (fewer.length === usable.length) break;
    usable = fewer;
    const closed = usable.filter(({ control, closedAt }) => constants[closedAt].has(control));
    constants = [GROUND, SUPPLY].map((rail) => {
      const opposed = reachOf(usable, [1 - rail, ...ports], new Set());
      return new Set([...reachOf(closed, [rail], ports)].filter((node) => !opposed.has(node)));
    });
  }
  return usable;
}

/** The nodes that switches join to `starts`, with no rail or member of `stops` on the way. */
export function reachOf(
  switches: readonly Pick<Switch, "from" | "to">[],
  starts: readonly SwitchNode[],
  stops: ReadonlySet<SwitchNode>,
): Set<SwitchNode> {
  const neighbours: SwitchNode[][] = [];
  for (const { from, to } of switches) {
    for (const [end, other] of [
      [from, to],
      [to, from],
    ]) {
      neighbours[end] ??= [];
      if (other > SUPPLY) neighbours[end].push(other);
    }
  }
  const reached = new Set(starts);
  for (const node of reached)
    if (!stops.has(node)) for (const other of neighbours[node] ?? []) reached.add(other);
  return reached;
}
