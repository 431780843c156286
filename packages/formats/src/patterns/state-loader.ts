// How a test bench stands in for the scan chain. It holds the flip-flops while the inputs change, so that no edge of a
// clock loads them, and lets go before anything is compared.
import { type Circuit, isHidden } from "@symatpg/circuit";
import type { Probe } from "../verilog/view.ts";

/**
 * The task `apply`, which gives the circuit a vector with its states, and what the task needs.
 *
 * A variable with an active set or clear is not held, so its own `always` block decides Q. That block waits for an
 * edge, which it gets because everything is unknown between two vectors. The state inside a cell's model is out of
 * reach: its outputs get the state as its set and clear pins leave it, and keep that until the model drives them anew.
 */
export function* stateLoader(circuit: Circuit, probes: readonly Probe[], range: string): Iterable<string> {
  const { netlist } = circuit;
  const first = circuit.inputs.length - netlist.flipFlopCount;
  // A set or clear that depends on its own Q has no logic before that Q.
  const directs = probes.map((probe, k) =>
    isHidden(netlist, first + k) ? probe.direct?.("dut.", `stimulus[${first + k}]`) : undefined,
  );
  if (probes.length > 0) yield "\n  reg loading = 0;\n";
  for (const [k, probe] of probes.entries()) {
    const direct = directs[k];
    const value = `state${k}`;
    const leavesToBlock = direct !== undefined && probe.isVariable;
    yield `\n  wire ${value} = ${direct === undefined || leavesToBlock ? `stimulus[${first + k}]` : direct.value};\n`;
    if (leavesToBlock) yield `  wire direct${k} = ${direct.isActive};\n`;
    yield `  always @(loading or ${value}${leavesToBlock ? ` or direct${k}` : ""})\n`;
    yield `    if (!loading) begin ${deposit(probe, value)}${release(probe)} end\n`;
    if (leavesToBlock) {
      yield `    else if (direct${k} === 1'b1) begin ${release(probe)} end\n`;
      yield `    else if (direct${k} !== 1'b0) begin ${force(probe, "x", "x")} end\n`;
    }
    yield `    else if (${value} === 1'b1) begin ${force(probe, "1", "0")} end\n`;
    yield `    else if (${value} === 1'b0) begin ${force(probe, "0", "1")} end\n`;
    yield `    else begin ${force(probe, "x", "x")} end\n`;
  }
  yield `\n  task apply(input ${range} vector);\n    begin\n`;
  if (probes.length > 0) yield "      #1 loading = 1;\n";
  if (probes.some(({ isVariable }, k) => isVariable && directs[k] !== undefined))
    yield `      #1 stimulus = {${circuit.inputs.length}{1'bx}};\n      #SETTLE;\n`;
  yield "      #1 stimulus = vector;\n      #SETTLE;\n";
  if (probes.length > 0) yield "      loading = 0;\n      #SETTLE;\n";
  yield "    end\n  endtask\n";
}

function force({ state, inverse }: Probe, bit: string, inverseBit: string): string {
  return [
    ...state.map((net) => `force dut.${net} = 1'b${bit};`),
    ...inverse.map((net) => `force dut.${net} = 1'b${inverseBit};`),
  ].join(" ");
}

function release({ state, inverse }: Probe): string {
  return [...state, ...inverse].map((net) => `release dut.${net};`).join(" ");
}

/** A variable keeps the value that was forced on it, but a net goes back to that of its driver. */
function deposit({ state, inverse, isVariable }: Probe, value: string): string {
  if (isVariable) return "";
  return [
    ...state.map((net) => `$deposit(dut.${net}, ${value}); `),
    ...inverse.map((net) => `$deposit(dut.${net}, ~${value}); `),
  ].join("");
}
