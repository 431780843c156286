// Sub-circuits whose meaning depends on SPICE's rules. The outside suite has ngspice confirm each.
import { parseSwitches } from "@symatpg/formats";
import { includeCase, readCase } from "../support/format-cases.ts";

export const readDeck = (text: string, top: string) =>
  parseSwitches(text, { file: "deck.sp", top, include: includeCase });

interface SpiceCase {
  readonly name: string;
  readonly text: string;
  readonly top: string;
  readonly shape: string;
  readonly warning?: RegExp;
}

const MODELS = ".model nch nmos level=1 vto=0.7\n.model pch pmos level=1 vto=-0.7\n";
const PAIR = "Mp y a vdd vdd pch\nMn y a vss vss nch\n";
const INVERTER = "a -> y: !a<vdd,y> a<gnd,y>";
const LOADED = "a -> y: a<gnd,y> y~1";
const TWO = "a b -> y z: !a<vdd,y> a<gnd,y> !b<vdd,z> b<gnd,z>";

const file = (name: string, top: string, shape: string) => ({ name, text: readCase(name), top, shape });
const cell = (name: string, body: string, shape: string, around = "", ports = "a y") => ({
  name,
  text: `* ${name}\n${around}\n.subckt top ${ports} vdd vss\n${body}\n.ends\n${MODELS}`,
  top: "top",
  shape,
});
/** A pull-up that is a load only if `ohms` comes out large. */
const pulled = (header: string, ohms: string) => `.subckt up y vdd ${header}\nR1 vdd y ${ohms}\n.ends`;
const DOWN = "Mn y a vss vss nch w=100u l=1u\n";

export const SPICE_CASES: readonly SpiceCase[] = [
  file("spice-virtual-rail.sp", "gated", "a en -> y: !a<vdd,y> !en<vdd,y> a<vssv,y> en<gnd,vssv>"),
  file("spice-local-model.sp", "inv", INVERTER),
  file("spice-include-twice.sp", "both", TWO),
  file("spice-param-resistor.sp", "inv", INVERTER),
  { ...file("spice-big-resistor.sp", "two", TWO), warning: /left out as leaks.*"Rleak"/ },
  file("spice-pmos-depletion.sp", "inv", "a -> y: !a<vdd,y> y~0"),
  file("spice-dollar-comment.sp", "top", INVERTER),
  file("spice-lib.sp", "top", INVERTER),
  file("spice-nested-names.sp", "top", INVERTER),
  cell(
    "a virtual supply in each of two instances",
    "X1 a b y vdd vss nor\nX2 y b z vdd vss nor",
    "a b -> z: !b<X1.vddv,vdd> !a<X1.vddv,y> a<gnd,y> b<gnd,y> !b<X2.vddv,vdd> !y<X2.vddv,z> y<gnd,z> b<gnd,z>",
    ".subckt nor a b y vdd vss\nM1 vddv b vdd vdd pch\nM2 y a vddv vddv pch\nM3 y a vss vss nch\nM4 y b vss vss nch\n.ends",
    "a b z",
  ),
  cell(
    "an input named like a supply",
    PAIR.replaceAll(" a ", " vdds "),
    "vdds -> y: !vdds<vdd,y> vdds<gnd,y>",
    "",
    "vdds y",
  ),
  {
    ...cell(
      "an ammeter to the ground port",
      "Mp y a vdd vdd pch\nMn y a low vss nch\nVm low vss dc 0.0",
      INVERTER,
    ),
    warning: /"low" is taken as ground/,
  },
  {
    ...cell("a resistor before a gate", `R1 a g 50k\n${PAIR.replaceAll(" a ", " g ")}`, INVERTER),
    warning: /taken as wires.*"R1"/,
  },
  cell(
    "a local model that hides the deck's",
    "M1 y a vdd vdd nch\nX1 a y vss down\n.model nch pmos vto=-0.7",
    INVERTER,
    ".subckt down a y vss\nMn y a vss vss nch\n.ends",
  ),
  cell("a second model of one name", PAIR, INVERTER, ".model nch nmos vto=0.7\n.model nch pmos vto=-0.7"),
  cell(
    "a threshold from a parameter",
    `${DOWN}Ml vdd y y vss d w=1u l=9u`,
    LOADED,
    ".param drop=2\n.model d nmos (vto = {-drop})",
  ),
  cell("a parameter of an instance", `${DOWN}X1 y vdd up r=1meg`, LOADED, pulled("r=1", "{r}")),
  cell(
    "a default that follows a parameter",
    `${DOWN}X1 y vdd up r = 1k`,
    LOADED,
    pulled("params: r=1 s={r * r}", "'s / 2'"),
  ),
  cell(
    "a parameter of the caller",
    `${DOWN}.param r=1meg\nX1 y vdd up`,
    LOADED,
    `.param r=1\n${pulled("", "r={r}")}`,
  ),
  cell(
    "a parameter from its namesake",
    `${DOWN}X1 y vdd up r={r*1k}`,
    LOADED,
    `.param r=1k\n${pulled("r=0.1", "{r}")}`,
  ),
  cell(
    "a parameter that the sub-circuit lacks",
    `${DOWN}X1 y vdd up r=1`,
    LOADED,
    `.param r=1meg\n${pulled("s=1", "{r}")}`,
  ),
  cell("a scaled resistor", `${DOWN}R1 vdd y 100 scale=1k`, LOADED),
  cell(
    "resistors in parallel",
    "X1 hi vdd up m=100\nMp y a hi vdd pch\nMn y a vss vss nch",
    INVERTER,
    pulled("", "1meg m=100"),
  ),
  cell(
    "a line that ends in two backslashes",
    "Mp y a vdd \\\\\nvdd pch\nMn y a vss vss nch $ down",
    INVERTER,
  ),
];

export const SPICE_EXPRESSIONS: readonly [string, number][] = [
  ["1k/4+2.5e-1", 250.25],
  ["1meg*1u-3m", 0.997],
  ["10kohm", 10_000],
  ["2**3**2", 64],
  ["-2**2", -4],
  ["2**-1", 0.5],
  ["2*-3+2^3", 2],
  ["7%4-(1-3)", 5],
  ["8/4/2", 1],
  ["1<2 && 2>=3 ? 3 : 4", 4],
  ["max(1,min(5,3))+abs(-2)+int(-2.5)", 3],
  ["sqrt(16)*pow(2,3)+log(exp(2))+log10(100)", 36],
  ["floor(2.5)+ceil(2.5)", 5],
];
