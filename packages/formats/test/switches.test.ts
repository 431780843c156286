import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { findStages, InputError, Random } from "@symatpg/circuit";
import { generateSwitches } from "@symatpg/generators";
import { describe, expect, test } from "vitest";
import { parseSwitchFaults } from "../src/switches/fault-list.ts";
import type { ParseSwitchesOptions } from "../src/switches/options.ts";
import { parseSwitches } from "../src/switches/parse-switches.ts";
import { writeSpice, writeSw } from "../src/switches/writers.ts";
import { shapeOf } from "./switch-shape.ts";

const example = (file: string) => readFileSync(new URL(`../../../circuits/${file}`, import.meta.url), "utf8");

const INVERTER = "A -> Y: !A<Y,vdd> A<Y,gnd>";
const PAIR = "M1 Y A vdd vdd pmos\nM2 Y A gnd gnd nmos\n";

const STAGED = `inputs a b c
subcircuit either p q f   # two switches in parallel
  f = terminals 1 2
  p<1,2>, q<1, 2>
end
use either u a b g
h = !g
F = terminals a b
h<a,m> c'<m,b> c'<m,b>;
`;

describe("the .sw notation", () => {
  test("has stages, inverters, sub-circuits, and nodes that are named like variables", () => {
    const network = parseSwitches(STAGED);
    expect(shapeOf(network)).toBe("a b c -> F: a<u.1,u.2> b<u.1,u.2> h<a,m> !c<b,m> !c<b,m>");
    expect(network.graph.switches.map(({ name }) => name)).toEqual([
      "u.p<1,2>",
      "u.q<1,2>",
      "h<a,m>",
      "c'<m,b>",
      "c'<m,b>#2",
    ]);
    expect(findStages(network.graph)).toHaveLength(3);
    expect(parseSwitchFaults("# two\nh<a, m>/open\nc'<m,b>#2/short # again\n", network)).toEqual([
      "h<a,m>/open",
      "c'<m,b>#2/short",
    ]);
  });

  test("has rails, loads and pass transistors", () => {
    const network = parseSwitches("INPUTS d s\nOutputs y\nground 0\npullup y\ns<d,y> !s<y,0>");
    expect(shapeOf(network)).toBe("d s -> y: s<d,y> !s<gnd,y> y~1");
  });

  test.each([
    ["terminals 1 2\na<1,2> b<1", /x.sw:2: "b<1" is not a switch/],
    ["terminals 1 3\na<1,2>", /x.sw:1: no switch ends at terminal "3"/],
    ["terminals 1 1\na<1,2>", /:1: the two terminals are the same/],
    ["terminals 1\na<1,2>", /:1: cannot read "terminals 1"/],
    ["terminal 1 2\na<1,2>", /Did you mean "terminals"/],
    ["a<1,2>", /has no outputs. Add "terminals A B"/],
    ["terminals 1 2\nterminals 2 3\na<1,2> b<2,3>", /:2: "F" is driven twice/],
    ["terminals 1 2\nF<1,2>\noutputs F", /a loop runs through "F"/],
    ["inputs a\nterminals 1 2\nb<1,2>", /:3: nothing drives "b"/],
    ["terminals 1 2\nground 1\na<1,2>", /:2: a network with "terminals" has no "ground"/],
    ["outputs y\na<x,y>", /no switch ends at a source/],
    ["subcircuit s a\na<1,2>", /:1: sub-circuit "s" has no "end"/],
    ["use s u a", /:1: there is no sub-circuit "s"/],
    ["", /no switches/],
  ])("refuses %j", (text, message) => {
    expect(() => parseSwitches(text, { file: "x.sw" })).toThrow(message);
  });
});

describe("a SPICE deck", () => {
  test.each<[string, string, ParseSwitchesOptions?]>([
    ["a title and no ports", `My inverter, take two\n${PAIR}.end\nrubbish`],
    ["no title", PAIR],
    [
      "supplies anywhere, ends either way round",
      ".subckt i gnd Y vdd A\nM1 vdd A Y vdd pfet\nM2 gnd A Y gnd nfet\n.ends",
    ],
    [
      "any case, continuations and comments",
      ".SUBCKT I A\n* why\n+ Y VDD VSS\nm1 y a Vdd vdd P W = 2u ; up\nm2 y\n+a vss vss N $ down\n.ENDS I",
    ],
    [
      "X transistors",
      ".subckt i A VGND VNB VPB VPWR Y\nX0 VPWR A Y VPB sky130_fd_pr__pfet_01v8_hvt w=1\nX1 Y A VGND VNB sg13_lv_nmos\n.ends",
    ],
    [
      "models of any name",
      "*\nM1 Y A vdd vdd up\nM2 Y A 0 0 down\n.model up PMOS(level=1)\n.model down.1 nmos",
    ],
    [
      "a test bench",
      `*\nVdd vdd 0 5\nVin A 0 pulse(0 5 1n)\n${PAIR}C1 Y 0 1p\n.control\nrun\n.endc\n.tran 1n 9n`,
    ],
    ["rails known by their bulk", "*\nV1 1 0 5\nM1 Y A 1 1 pch\nM2 Y A 0 0 nch"],
    [
      "rails that the user names",
      ".subckt i A Y hi lo\nM1 Y A hi pmos\nM2 Y A lo nmos\n.ends",
      { supply: ["hi"], ground: ["LO"] },
    ],
    [
      "hierarchy with global rails",
      `.global vdd\n.subckt i A Y\n${PAIR}.ends\n.subckt top A Y\nXi A Y / i\n.ends`,
    ],
    [
      "parasitic resistors and an ammeter",
      "*\nVm vdd v2 0\nR1 v2 v3 2.5\nR2 Y y2 10k\nM1 y2 A v3 vdd pmos\nM2 Y A 0 0 nmos",
    ],
    [
      "an included library",
      "*\n.include 'cells.lib'\nX1 A Y i",
      { include: (file) => ({ file, bytes: `.subckt i A Y\n${PAIR}.ends` }) },
    ],
  ])("is read with %s", (_, text, options) => {
    expect(shapeOf(parseSwitches(text, options))).toBe(INVERTER);
  });

  test("has loads that are resistors or depletion transistors", () => {
    for (const load of ["R1 vdd Y 1meg", "M1 vdd Y Y 0 dep\n.model dep nmos vto=-3"]) {
      expect(shapeOf(parseSwitches(`*\n${load}\nM2 Y A 0 0 nmos`))).toBe("A -> Y: A<Y,gnd> Y~1");
    }
  });

  test("says which ends of pass transistors it took as inputs, and takes the user's word", () => {
    const text = ".subckt m a#1 b s y\nM1 a#1 s y 0 nmos\nM2 b s y vdd pmos\n.ends";
    const guessed = parseSwitches(text);
    expect([guessed.inputs, guessed.outputs]).toEqual([["a#1", "b", "s"], ["y"]]);
    expect(guessed.warnings).toEqual([expect.stringMatching(/taken as inputs.*"a#1", "b"/)]);
    expect(parseSwitches(text, { outputs: ["a#1", "b"] }).inputs).toEqual(["s", "y"]);
  });

  test.each([
    [".subckt i A Y\nM1 Y A vdd vdd pmos", /x.sp:1: sub-circuit "i" has no .ends/],
    ["*\nM1 Y A vdd", /x.sp:2: "M1" is cut short/],
    ["*\nM1 Y A vdd vdd thing", /:2: cannot tell whether "M1" is an n or a p transistor/],
    [`*\n${PAIR}Q1 a b c npn`, /:4: "Q1" is no part of a switch network/],
    [`.subckt inv A Y\n${PAIR}.ends\nX1 a b c inv`, /:5: "X1" is joined to 3 nodes, but "inv" has 2 ports/],
    [`.subckt inv A Y\n${PAIR}.ends\nX1 a b imv`, /:5: there is no sub-circuit "imv". Did you mean "inv"/],
    [
      `.subckt a A Y\n${PAIR}.ends\n.subckt b A Y\n${PAIR}.ends`,
      /several sub-circuits: a, b. Name one with --top/,
    ],
    [`.subckt a A Y\n${PAIR}.ends\n.subckt A A Y\n.ends`, /:5: sub-circuit "A" is defined twice/],
    [".subckt a p\nX1 p a\n.ends", /"a" contains itself/],
    [`.subckt a Y\n${PAIR}.ends`, /nothing drives "A"/],
    [".subckt a p r s\nM1 p s r 0 nmos\n.ends", /cannot tell which nodes are the outputs/],
    [`*\n${PAIR}R1 vdd 0 1`, /the supply is wired to ground/],
    ["<!DOCTYPE html>", /HTML page/],
  ])("refuses %j", (text, message) => {
    expect(() => parseSwitches(text, { file: "x.sp" })).toThrow(message);
  });

  test("is refused at once if it nests too deeply or expands too far", () => {
    const nested = (depth: number, copies: number) =>
      Array.from(
        { length: depth },
        (_, k) => `.subckt c${k + 1} A Y\n${`X A Y c${k}\n`.repeat(copies)}.ends\n`,
      ).join("");
    const base = `.subckt c0 A Y\n${PAIR}.ends\n`;
    expect(() => parseSwitches(base + nested(60, 2))).toThrow(/limit of 2000000 devices/);
    expect(() => parseSwitches(base + nested(5000, 1))).toThrow(/nested deeper than the limit/);
  });

  test("of a long chain overflows no stack", () => {
    const stage = (k: number) => `Mp${k} n${k + 1} n${k} vdd vdd pmos\nMn${k} n${k + 1} n${k} 0 0 nmos\n`;
    const network = parseSwitches(`*\n${Array.from({ length: 20_000 }, (_, k) => stage(k)).join("")}`);
    expect([network.outputs, findStages(network.graph).length]).toEqual([["n20000"], 20_000]);
  });
});

describe("both notations", () => {
  test("are read in any encoding, compressed, and without an extension", () => {
    for (const text of [example("roth-bridge.sw"), `title\n${PAIR}`]) {
      const windows = text.replaceAll("\n", "\r\n").replaceAll(" ", "\t");
      for (const bytes of [
        Buffer.from(`\uFEFF${windows}`, "utf16le"),
        gzipSync(text.replaceAll("\n", "\r").trim()),
      ]) {
        expect(shapeOf(parseSwitches(bytes))).toBe(shapeOf(parseSwitches(text)));
      }
    }
    expect(() => parseSwitches("INPUT(a)\nOUTPUT(a)")).toThrow(/not a network of switches/);
  });

  test("take any name, and the writers keep hostile ones apart", () => {
    const names = ["__proto__", "constructor", "a", "A", "VDD", "0", "x(1)", "x_1_", "$", "*"];
    const text = `inputs ${names.join(" ")}\noutputs y\npullup y\nground g\n${names.map((name) => `${name}<y,g>`).join(" ")}`;
    const network = parseSwitches(text);
    expect(network.inputs).toEqual(names);
    expect(shapeOf(parseSwitches(writeSw(network)))).toBe(shapeOf(network));
    const { inputs, graph } = parseSwitches(writeSpice(network));
    expect(inputs.slice(0, 3)).toEqual(names.slice(0, 3));
    expect(graph.switches.map(({ control }) => graph.names[control])).toEqual(inputs);
    expect(inputs).toHaveLength(names.length);
  });

  test("bring back what was written", () => {
    const [alu, grid] = [generateSwitches("alu", { bits: 3 }), generateSwitches("grid", { bits: 3 })];
    expect(shapeOf(parseSwitches(writeSpice(alu)))).toBe(shapeOf(alu));
    for (const network of [alu, grid])
      expect(shapeOf(parseSwitches(writeSw(network)))).toBe(shapeOf(network));
    expect(() => writeSpice(grid)).toThrow(InputError);
  });

  test("meet a damaged file with a network or an InputError", () => {
    const random = new Random(1);
    const samples = [
      [STAGED, { format: "sw" }],
      [
        "inputs d s\noutputs y\nsupply v\nground 0\npullup y\nn = !s\nn<d,y> !s<y,0> s<v,y>",
        { format: "sw" },
      ],
      [example("cells.sp"), { format: "spice", top: "MUX2" }],
      [`t\nV1 vdd 0 5\nVa A 0 pwl(0 0)\nR1 Y vdd 9k\n${PAIR}.model pmos pmos`, { format: "spice" }],
    ] as const;
    const outcomes = { read: 0, refused: 0 };
    for (let round = 0; round < 3000; round++) {
      const [text, options] = random.pick(samples);
      const pieces = text.split(/\b|(?=\n)/);
      for (let edits = 1 + random.below(3); edits > 0; edits--) {
        const added = random.pick([[], [random.pick(pieces)], [random.pick([..."\n+*.<>,=!(;$#"])]]);
        pieces.splice(random.below(pieces.length), random.pick([0, 1, 1, 9]), ...added);
      }
      try {
        findStages(parseSwitches(pieces.join(""), options).graph);
        outcomes.read++;
      } catch (error) {
        expect(error, pieces.join("")).toBeInstanceOf(InputError);
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
  });
});
