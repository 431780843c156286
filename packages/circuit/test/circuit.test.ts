import { info } from "@symatpg/kbounded";
import { expect, test } from "vitest";
import { CircuitBuilder } from "../src/builder.ts";
import type { Circuit } from "../src/circuit.ts";
import { Gate } from "../src/gate.ts";
import { InputError } from "../src/input-error.ts";

/** `a` enters one gate twice, a flip-flop and the outputs; `b` has one sink. */
function everyKindOfSink(): Circuit {
  const builder = new CircuitBuilder("sinks");
  builder.flipFlop("q", "a");
  builder.gate("z", Gate.And, ["a", "b", "a", "q"]);
  builder.output("z");
  builder.output(builder.input("a"));
  builder.input("b");
  return builder.build();
}

test("a flip-flop's Q follows the inputs, and its D the outputs", () => {
  expect(everyKindOfSink()).toMatchObject({ inputs: ["a", "b", "q"], outputs: ["z", "a", "a"] });
});

test("a net with several sinks has a named branch to each", () => {
  const { lines, faults } = everyKindOfSink();
  expect(lines).toEqual(["a", "a->z", "a->z#2", "a->(out)", "a->q", "b", "q", "z"]);
  expect(faults).toEqual(lines.flatMap((line) => [`${line}/0`, `${line}/1`]));
});

test("faults are found under their own names and Atalanta's", () => {
  const circuit = everyKindOfSink();
  const canonical = (name: string) => circuit.faultName(circuit.findFault(name));
  expect(circuit.faults.map(canonical)).toEqual(circuit.faults);
  expect(["a->z /1", "b->z /0"].map(canonical)).toEqual(["a->z/1", "b/0"]);
  expect(() => canonical("b->q/0")).toThrow(InputError);
  expect(() => canonical("a->Z/0")).toThrow('Did you mean "a->z"?');
});

test("info counts what can be counted by hand", () => {
  // The five faults stuck at 0 on the AND gate are one class, and z/1 dominates the four on its pins.
  expect(info(everyKindOfSink())).toMatchObject({
    flipFlops: 1,
    gates: 1,
    depth: 1,
    paths: 6n,
    checkpoints: 6,
    faults: 16,
    collapsedFaults: 12,
    dominanceCollapsedFaults: 11,
  });
});

test.each([
  ["input", ["ghost"], 1],
  ["0", [], 2],
  ["1", [], 2],
] as const)("an undriven net can become %s, with a warning", (undriven, inputs, gates) => {
  const builder = new CircuitBuilder("loose");
  builder.output(builder.gate("z", Gate.Not, ["ghost"]));
  const circuit = builder.build(undriven);
  expect(info(circuit)).toMatchObject({ inputs, gates });
  expect(circuit.warnings).toEqual([expect.stringContaining('"ghost"')]);
});

test("a long chain, declared from its end, overflows no stack", () => {
  const length = 200_000;
  const builder = new CircuitBuilder("chain");
  builder.output(`n${length}`);
  for (let k = length; k > 0; k--) builder.gate(`n${k}`, Gate.Not, [`n${k - 1}`]);
  builder.input("n0");
  expect(info(builder.build())).toMatchObject({ depth: length, paths: 1n, collapsedFaults: 2 });
});
