// The shapes of a schematic. Each has a lead for every pin, on which values and faults are marked.
import { familyOf, Gate, inversionOf, type UserGate } from "@symatpg/circuit";
import { type Markup, markup, shortened } from "../markup.ts";
import { CHARACTER_WIDTH, COLOURS } from "../svg.ts";
import type { Form } from "./form.ts";

export const LEAD = 24;
const PITCH = 14;
/** The room above a gate, for its name. */
const HEADROOM = 14;
const BODY_WIDTH = 32;
const BUBBLE = 3;
const NAME_LENGTH = 22;

export interface Shape {
  readonly width: number;
  readonly height: number;
  /** The heights of the leads on the left and on the right. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** Drawn over the leads, which run to the middle. */
  readonly body: Markup;
}

const OUTLINE = markup`fill="${COLOURS.body}" stroke="${COLOURS.ink}" stroke-width="1.3" stroke-linejoin="round"`;

function widthOf(text: string): number {
  return CHARACTER_WIDTH * shortened(text, NAME_LENGTH).length;
}

function label(text: string, x: number, y: number): Markup {
  return markup`<text x="${x}" y="${y}" text-anchor="middle">${shortened(text, NAME_LENGTH)}</text>`;
}

function spread(count: number, middle: number): number[] {
  return Array.from({ length: count }, (_, k) => middle + PITCH * (k - (count - 1) / 2));
}

/** A tag with a name, where a net enters or leaves the drawing. It is dashed where the circuit goes on. */
export function terminalShape(name: string, side: "source" | "sink", isCut: boolean): Shape {
  const width = widthOf(name) + 16;
  const left = side === "source" ? 0 : LEAD;
  const body = markup`<path d="M${left} 4h${width - 7}l7 9l-7 9H${left}z" fill="#fff" stroke="${COLOURS.wire}" stroke-dasharray="${isCut ? "3 2" : "none"}"/>${label(name, left + width / 2 - 2, 17)}`;
  const [inputs, outputs] = side === "source" ? [[], [13]] : [[13], []];
  return { width: width + LEAD, height: 24, inputs, outputs, body };
}

/** A gate with a form has its distinctive shape, and any other is a box with its type and its pins. */
export function gateShape(gate: UserGate, form: Form | undefined, name: string): Shape {
  const { type, cell, pins, outputs } = gate;
  const isBox = form === undefined;
  const pinRoom = Math.max(0, ...(cell?.pins ?? []).map((pin) => 5 * shortened(pin, 4).length));
  const bodyWidth = isBox ? widthOf(type) + 2 * pinRoom + 12 : BODY_WIDTH;
  const bodyHeight = Math.max(pins.length < 2 ? 22 : 28, PITCH * Math.max(pins.length, outputs.length));
  const width = Math.max(bodyWidth + 2 * LEAD + 2 * BUBBLE, widthOf(name));
  const left = (width - bodyWidth) / 2 - BUBBLE;
  const outline = isBox ? cellBody(gate, bodyWidth, bodyHeight) : gateBody(form, bodyHeight);
  const middle = HEADROOM + bodyHeight / 2;
  return {
    width,
    height: HEADROOM + bodyHeight,
    inputs: spread(pins.length, middle),
    outputs: spread(outputs.length, middle),
    body: markup`<g transform="translate(${left} ${HEADROOM})">${outline}</g>${label(name, width / 2 - BUBBLE, HEADROOM - 4)}`,
  };
}

function cellBody({ type, cell }: UserGate, width: number, height: number): Markup {
  const pinNames = (names: readonly string[], x: number, anchor: string) =>
    spread(names.length, height / 2).map(
      (y, k) =>
        markup`<text x="${x}" y="${y + 3}" font-size="8" text-anchor="${anchor}">${shortened(names[k], 4)}</text>`,
    );
  const outputs = cell?.outputs.map(({ pin }) => pin) ?? [];
  return markup`<rect width="${width}" height="${height}" rx="2" ${OUTLINE}/>${label(type, width / 2, height / 2 + 4)}${pinNames(cell?.pins ?? [], 3, "start")}${outputs.length > 1 && pinNames(outputs, width - 3, "end")}`;
}

function gateBody({ kind, isInverted }: Form, height: number): Markup {
  const [w, h, half] = [BODY_WIDTH, height, height / 2];
  const family = familyOf(kind);
  const shield = (x: number) =>
    `M${x} 0Q${w - 9} 0 ${w} ${half}Q${w - 9} ${h} ${x} ${h}Q${x + 10} ${half} ${x} 0z`;
  const outlines: Record<number, string> = {
    [Gate.Buf]: `M10 0L${w} ${half}L10 ${h}z`,
    [Gate.And]: `M2 0H${w - 14}A14 ${half} 0 0 1 ${w - 14} ${h}H2z`,
    [Gate.Or]: shield(0),
    [Gate.Xor]: shield(4),
  };
  // The back of an OR is a parabola, which is 5 deep at its middle.
  const backAt = (y: number) =>
    family === Gate.And ? 2 : family === Gate.Buf ? 10 : 20 * (y / h) * (1 - y / h);
  const bubbles = spread(isInverted.length, half).map(
    (y, k) => isInverted[k] && bubble(backAt(y) - BUBBLE, y),
  );
  return markup`<path d="${outlines[family]}" ${OUTLINE}/>${
    family === Gate.Xor &&
    markup`<path d="M0 0Q10 ${half} 0 ${h}" fill="none" stroke="${COLOURS.ink}" stroke-width="1.3"/>`
  }${bubbles}${inversionOf(kind) === 1 && bubble(w + BUBBLE, half)}`;
}

function bubble(x: number, y: number): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="${BUBBLE}" ${OUTLINE}/>`;
}

/** A stuck value on a lead. The chosen fault's is round, and a redundant fault's is square. */
export function badge(x: number, y: number, value: string, kind: "chosen" | "redundant"): Markup {
  const shape =
    kind === "chosen"
      ? markup`<circle r="6.5" fill="${COLOURS.red}"/>`
      : markup`<rect x="-5" y="-5.5" width="10" height="11" rx="1.5" fill="${COLOURS.amber}"/>`;
  const ink = kind === "chosen" ? "#fff" : COLOURS.ink;
  return markup`<g transform="translate(${x} ${y})">${shape}<text y="3.3" font-size="9" font-weight="bold" text-anchor="middle" fill="${ink}">${value}</text></g>`;
}
