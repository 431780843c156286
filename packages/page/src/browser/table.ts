// The fault table. Only the rows in sight are in the document, so its speed does not depend on their number.
import { formatCount } from "@symatpg/report";
import { type Markup, markup } from "../markup.ts";
import { type FaultRows, testsOf } from "../page-data.ts";
import { byId, fill, onChoice } from "./dom.ts";
import { type Column, FaultList } from "./fault-list.ts";
import { parseBound, probabilityText } from "./probability.ts";

/** As in page.css. */
const ROW_HEIGHT = 28;
const ROWS_IN_SIGHT = 10;
/** Browsers cap an element's height. Past this, a pixel of scrolling moves more than a pixel of rows. */
const MOST_HEIGHT = 8_000_000;
const KEY_STEPS = new Map([
  ["ArrowDown", 1],
  ["ArrowUp", -1],
]);

export class FaultTable {
  readonly #rows: FaultRows;
  readonly #list: FaultList;
  readonly #onChosen: (fault: string) => void;
  readonly #viewport = byId("viewport");
  readonly #headers = document.querySelectorAll<HTMLElement>("[data-sort]");
  readonly #leastExponent: number;
  #sort = { column: "probability" as Column, isDescending: false };
  #shown: readonly number[] = [];
  #inSight = "";
  #chosen = -1;

  constructor(rows: FaultRows, onChosen: (fault: string) => void) {
    this.#rows = rows;
    this.#list = new FaultList(rows);
    this.#onChosen = onChosen;
    this.#leastExponent = rows.outcomes.reduce((least, { exponent }) => Math.min(least, exponent ?? 0), 0);
    for (const id of ["search", "below", "status"]) byId(id).addEventListener("input", () => this.#refresh());
    for (const header of this.#headers) {
      header.addEventListener("click", () => this.#sortBy(header.dataset.sort as Column));
    }
    this.#viewport.addEventListener("scroll", () => this.#draw());
    this.#viewport.addEventListener("keydown", (event) => this.#step(event));
    onChoice("rows", (row) => this.choose(rows.names[row]));
    this.#refresh();
  }

  /** The first fault, in the order that the table opens with. */
  get hardest(): string | undefined {
    return this.#rows.names[this.#shown[0]];
  }

  choose(fault: string | undefined): void {
    if (fault === undefined) return;
    const chosen = this.#rows.names.indexOf(fault);
    this.#chosen = chosen;
    fill("exact", chosen < 0 ? "" : this.#inFull(chosen));
    const top = this.#shown.indexOf(this.#chosen) * ROW_HEIGHT;
    const offset = this.#viewport.scrollTop * this.#scale;
    const lowest = top - (ROWS_IN_SIGHT - 1) * ROW_HEIGHT;
    if (top >= 0) this.#viewport.scrollTop = Math.max(lowest, Math.min(top, offset)) / this.#scale;
    this.#draw();
    this.#onChosen(fault);
  }

  /** The pixels of rows that one pixel of scrolling moves. */
  get #scale(): number {
    const sight = ROWS_IN_SIGHT * ROW_HEIGHT;
    return Math.max(1, (this.#shown.length * ROW_HEIGHT - sight) / (MOST_HEIGHT - sight));
  }

  #step(event: KeyboardEvent): void {
    const step = KEY_STEPS.get(event.key);
    if (step === undefined) return;
    event.preventDefault();
    this.choose(this.#rows.names[this.#shown[this.#shown.indexOf(this.#chosen) + step]]);
  }

  #sortBy(column: Column): void {
    this.#sort = { column, isDescending: column === this.#sort.column && !this.#sort.isDescending };
    this.#refresh();
  }

  #refresh(): void {
    const [text, below, status] = ["search", "below", "status"].map((id) => byId<HTMLInputElement>(id).value);
    const bound = parseBound(below);
    byId("below").ariaInvalid = String(bound === undefined);
    this.#shown = this.#list.select({ ...this.#sort, text, status, below: Number.NaN, ...bound });
    for (const header of this.#headers) {
      const direction = this.#sort.isDescending ? "descending" : "ascending";
      header.ariaSort = header.dataset.sort === this.#sort.column ? direction : "none";
    }
    const count = `${formatCount(this.#shown.length)} of ${formatCount(this.#rows.names.length)}`;
    fill("shown", bound ? count : `${count}. Give the probability as 0.01, 1e-6, 1% or 2^-7.`);
    byId("rows").style.height = `${Math.min(MOST_HEIGHT, this.#shown.length * ROW_HEIGHT)}px`;
    this.#viewport.scrollTop = 0;
    this.#draw();
  }

  #draw(): void {
    const { scrollTop } = this.#viewport;
    const offset = scrollTop * this.#scale;
    const first = Math.floor(offset / ROW_HEIGHT);
    const rows = this.#shown.slice(first, first + ROWS_IN_SIGHT + 1);
    byId("rows").style.paddingTop = `${scrollTop - (offset % ROW_HEIGHT)}px`;
    // To draw the same rows again would undo the reader's selection of text.
    if (rows.join() !== this.#inSight) fill("rows", markup`${rows.map((row) => this.#rowOf(row))}`);
    this.#inSight = rows.join();
    for (const [k, element] of [...byId("rows").children].entries()) {
      element.ariaSelected = String(rows[k] === this.#chosen);
    }
  }

  /** What a row may cut short or round, for copying. */
  #inFull(row: number): Markup {
    const { names, outcomes, outcomeOf } = this.#rows;
    const tests = testsOf(outcomes[outcomeOf[row]]);
    const count =
      tests === null
        ? "is not counted"
        : markup`has exactly <code>${String(tests)}</code> test${tests !== 1n && "s"}`;
    return markup`<code>${names[row]}</code> ${count}`;
  }

  #rowOf(row: number): Markup {
    const { names, outcomes, outcomeOf } = this.#rows;
    const outcome = outcomes[outcomeOf[row]];
    const { status, exponent } = outcome;
    const tests = testsOf(outcome);
    const share = exponent === null ? 0 : 1 - exponent / (this.#leastExponent - 1);
    return markup`<div class="row" role="row" data-place="${row}">
<code role="gridcell" title="${names[row]}"><bdi dir="ltr">${names[row]}</bdi></code>
<span role="gridcell"><span class="status ${status}">${status}</span></span>
<span role="gridcell" title="${String(tests ?? "")}">${tests === null ? "not counted" : formatCount(tests)}</span>
<span role="gridcell">${probabilityText(outcome)}<i class="meter"><i style="width:${100 * share}%"></i></i></span></div>`;
  }
}
