import { describe, expect, test } from "vitest";
import { readCase } from "../../../test/support/format-cases.ts";
import { readDeck, SPICE_CASES, SPICE_EXPRESSIONS } from "../../../test/transistor/spice-cases.ts";
import { parseSwitches } from "../src/switches/parse-switches.ts";
import { Parameters } from "../src/switches/spice-values.ts";
import { writeSpice } from "../src/switches/writers.ts";
import { shapeOf } from "./switch-shape.ts";

const PAIR = "M1 Y A vdd vdd pmos\nM2 Y A 0 0 nmos\n";
const INVERTER = "A -> Y: !A<Y,vdd> A<Y,gnd>";
const files = (texts: Record<string, string>) => ({
  file: "x.sp",
  include: (file: string) => (file in texts ? { file, bytes: texts[file] } : undefined),
});

test.each(SPICE_CASES)("$name has its network", ({ text, top, shape, warning }) => {
  const network = readDeck(text, top);
  expect(shapeOf(network)).toBe(shape);
  expect(network.warnings).toEqual(warning === undefined ? [] : [expect.stringMatching(warning)]);
});

test.each(SPICE_EXPRESSIONS)("%s is %d", (text, value) => {
  expect(new Parameters(new Map()).evaluate(text)).toBeCloseTo(value, 9);
});

describe("a rail", () => {
  test("is held by a source of 0 V, unless the user calls it an input", () => {
    const text = readCase("spice-ammeter-ground.sp");
    const network = parseSwitches(text);
    expect(shapeOf(network)).toBe("a -> y: !a<vdd,y> a<gnd,y>");
    expect(network.warnings).toEqual([expect.stringMatching(/"ns" is taken as ground, as "Vmeter"/)]);
    expect(parseSwitches(text, { inputs: ["ns"] }).inputs).toEqual(["a", "ns"]);
  });

  test.each([
    ["a constant input", `*\nVa A 0 0\n${PAIR}`, INVERTER],
    ["a second supply", "*\nV1 vdd 0 5\nV2 hi 0 {2+3}\nM1 Y A hi vdd pmos\nM2 Y A 0 0 nmos", INVERTER],
    ["a ramp", `*\nV1 vdd 0 pwl(0 0 1n 5)\n${PAIR}`, INVERTER],
    ["no .global", `*\nV1 vdd 0 5\n.subckt i A Y\n${PAIR}.ends\nX1 A Y i`, INVERTER],
    ["a .connect", "*\n.connect hi vdd\nM1 Y A hi hi pmos\nM2 Y A 0 0 nmos", INVERTER],
    [
      "a footer at the top",
      "*\nV1 vdd 0 5\nM1 Y A vdd vdd pmos\nM2 Y A vss 0 nmos\nM3 vss B 0 0 nmos",
      "A B -> Y: !A<Y,vdd> A<Y,vss> B<gnd,vss>",
    ],
    [
      "a transmission gate from a constant input",
      "*\nVd D 0 0\nM1 Y S D vdd pmos\nM2 Y T D 0 nmos",
      "D S T -> Y: !S<D,Y> T<D,Y>",
    ],
  ])("is told apart with %s", (_, text, shape) => {
    expect(shapeOf(parseSwitches(text))).toBe(shape);
  });

  test("must be named if two ports could be it, or if the supply is negative", () => {
    const header =
      ".subckt h A S Y vdd vddg vss\nMh vdd S vddg vddg pmos\nM1 Y A vdd vddg pmos\nM2 Y A vss vss nmos\n.ends";
    expect(() => parseSwitches(header)).toThrow(/line 2: "Mh" lies between "vdd" and "vddg".*--supply/);
    expect(parseSwitches(header, { supply: ["vddg"] }).graph.switches[0].from).toBeGreaterThan(1);
    const negative = "*\nV1 vdd 0 -12\nM1 Y A 0 0 pmos\nR1 Y vdd 50k";
    expect(() => parseSwitches(negative)).toThrow(/"V1" holds "0" above "vdd"/);
    expect(shapeOf(parseSwitches(negative, { supply: ["0"], ground: ["vdd"] }))).toBe(
      "A -> Y: !A<Y,vdd> Y~0",
    );
  });
});

test.each([
  ["R1 vdd Y {r}", /x.sp:4: cannot tell the resistance of "R1": there is no parameter "r"/],
  ["R1 vdd Y {agauss(1,2,3)}", /the function "agauss" is not supported/],
  ["R1 vdd Y {a}\n.param a={b} b={a}", /depends on itself/],
  ["R1 vdd Y {2*-3**2}", /power of a negative number/],
  ["R1 vdd Y {1/0}", /no finite number/],
  ["R1 vdd Y 2k2", /"2k2" is no number/],
  ["R1 vdd Y 1x", /a million is meg/],
  ["R1 vdd Y poly w=1u l=9u\n.model poly r rsh=100", /gives no ohms/],
  ["V1 A 0 {v}", /cannot tell the voltage of "V1"/],
  ["V1 A Y 1", /"V1" sets a voltage between two signals/],
  ["M3 Z B vdd vdd pmos\nM4 Z B 0 0 nmos\nR1 Y Z 1meg", /"R1" is a large resistor between two signals/],
  ["V1 A 0 pulse(0 5)\nR1 Y A 1meg", /"R1" is a large resistor/],
  ["M3 Y A 0 0 nch\n.model nch vdmos pchan", /of the type "vdmos"/],
  ["M3 Y A 0 0 d\n.model d nmos vto=-2", /"M3" is a depletion transistor, but not a load/],
  [".control\nrun", /:4: this .control has no .endc/],
  [".if (1)", /which branch of .if/],
  [".subckt s p\n.if (1)\n.endif\n.ends\nX1 Y s", /:5: cannot tell which branch of .if/],
  [".include loop", /loop:1: "loop" includes itself/],
  [".lib corners ss", /"corners" has no section "ss"/],
  [".subckt a p\n.subckt s p\n.ends\n.ends\n.subckt b p\n.subckt s p\n.ends\n.ends\nX1 Y s", /"s" is local/],
])("refuses %j by name", (cards, message) => {
  const options = files({ loop: ".include loop", corners: ".lib tt\n.endl" });
  expect(() => parseSwitches(`*\n${PAIR}${cards}`, options)).toThrow(message);
});

test.each([
  ["D1 A Y d", /diodes may conduct: "D1"/],
  [".alias a b", /".alias" is not known/],
  [".alter\nM3 Y A 0 0 nmos", /before .alter/],
  [".lib absent tt", /"absent" is not read/],
  [".model nmos nmos vth0={0.4+agauss(0,1,3)}", /"nmos" is taken as an enhancement model/],
  [".subckt s gnd\n.ends\nX1 Y s", /a port with a global name.*"X1"/],
])("warns of %j", (cards, message) => {
  const network = parseSwitches(`*\n${PAIR}${cards}`);
  expect([shapeOf(network), network.warnings]).toEqual([INVERTER, [expect.stringMatching(message)]]);
});

test("included files may repeat sub-circuits, hold .end, and call their own sections", () => {
  const options = files({
    cell: `.end\n.subckt i A Y\n${PAIR}.ends`,
    kit: ".lib tt\n.lib kit cells\n.endl\n.lib ff\nQ1 a b c npn\n.endl\n.lib cells\n.include cell\n.endl",
  });
  expect(shapeOf(parseSwitches("*\n.lib 'kit' TT\n.inc cell\n.lib cell\nX1 A Y i", options))).toBe(INVERTER);
});

test("an endless chain of included files is stopped", () => {
  const include = (file: string) => ({ file, bytes: `.include ${file}x\n`.repeat(2) });
  expect(() => parseSwitches("*\n.include x", { include })).toThrow(/nested deeper than the limit/);
});

test("the words that ngspice reserves are not written as names", () => {
  const names = ["nfet", "PFET", "temper", "Null"];
  const text = `inputs ${names.join(" ")}\noutputs y\npullup y\nground g\n${names.map((name) => `${name}<y,g>`).join(" ")}`;
  expect(parseSwitches(writeSpice(parseSwitches(text))).inputs).toEqual(names.map((name) => `${name}_net`));
});
