import { MOST_NESTING } from "../limits.ts";
import type { Lexer } from "./lexer.ts";
import type { Assignment, Process, Statement, Value } from "./syntax.ts";
import type { Delays } from "./timing.ts";
import type { ValueParser } from "./value-parser.ts";

const BEHAVIOUR =
  /^(case[xz]?|for(ever|k|ce)?|while|repeat|wait|unique|priority|disable|release|(de)?assign|\$\w+)$/;
/** After a word, this shows that it is a variable. */
const ASSIGNED = /\s*(<?=|\[)/y;

/** Parses the procedural code that describes flip-flops and latches: assignments, `if` and `begin`. */
export class StatementParser {
  readonly #lexer: Lexer;
  readonly #values: ValueParser;
  readonly #delays: Delays;
  #hasBlocking = false;
  #hasSequence = false;
  #hasDelay = false;

  constructor(lexer: Lexer, values: ValueParser, delays: Delays) {
    this.#delays = delays;
    this.#lexer = lexer;
    this.#values = values;
  }

  process(): Process {
    const lexer = this.#lexer;
    const { line } = lexer;
    const needsEvents = /^always(_ff)?$/i.test(lexer.advance());
    // Synthesis is no remedy: Yosys makes wires of what some model checkers take for flip-flops.
    if (needsEvents && !lexer.take("@"))
      throw lexer.refuse(
        'an always block without events has no clock. If it describes flip-flops, add a clock input and write "always @(posedge clock)".',
        line,
      );
    const { edges, levels } = needsEvents ? this.#events() : { edges: [], levels: undefined };
    this.#hasBlocking = this.#hasSequence = false;
    const body = this.#statement();
    // One blocking assignment can feed the next, which a table of next states does not capture.
    if (this.#hasBlocking && this.#hasSequence)
      throw this.#values.behaviour("an always block with blocking assignments", line);
    return { kind: "always", edges, levels, body, line };
  }

  /** The assignments of an `initial` block. */
  initial(): Assignment[] {
    const { line } = this.#lexer;
    this.#lexer.advance();
    this.#hasDelay = false;
    const body = this.#statement();
    if (this.#hasDelay)
      throw this.#lexer.refuse("an initial block with delays is a test bench, not a netlist.", line);
    return (body.kind === "block" ? body.statements : [body]).map((statement) => {
      if (statement.kind !== "assign") throw this.#values.behaviour("this initial block");
      return statement;
    });
  }

  #events(): Pick<Process, "edges" | "levels"> {
    const lexer = this.#lexer;
    const { line } = lexer;
    const edges: { signal: Value; isRising: boolean }[] = [];
    const levels: Value[] = [];
    if (lexer.take("*")) return { edges };
    lexer.expect("(");
    if (!lexer.take("*")) {
      do {
        const isRising = lexer.takeKeyword("posedge");
        if (isRising || lexer.takeKeyword("negedge")) edges.push({ signal: this.#values.value(), isRising });
        else levels.push(this.#values.value());
      } while (lexer.take(",") || lexer.takeKeyword("or"));
    }
    lexer.expect(")");
    if (edges.length > 0 && levels.length > 0)
      throw lexer.refuse("an always block that waits for both edges and levels is no flip-flop.", line);
    return { edges, levels: levels.length > 0 ? levels : undefined };
  }

  #skipDelay(): void {
    if (this.#delays.skip()) this.#hasDelay = true;
  }

  #statement(depth = 0): Statement {
    const lexer = this.#lexer;
    if (depth > MOST_NESTING)
      throw lexer.refuse(`statements are nested deeper than the limit of ${MOST_NESTING}.`, lexer.line);
    this.#skipDelay();
    if (lexer.take(";")) return { kind: "block", statements: [] };
    if (lexer.takeKeyword("begin")) {
      if (lexer.take(":")) lexer.name();
      const statements: Statement[] = [];
      while (!lexer.takeKeyword("end")) statements.push(this.#statement(depth + 1));
      this.#hasSequence ||= statements.length > 1;
      return statements.length === 1 ? statements[0] : { kind: "block", statements };
    }
    if (lexer.takeKeyword("if")) {
      lexer.expect("(");
      const condition = this.#values.value();
      lexer.expect(")");
      const whenTrue = this.#statement(depth + 1);
      return {
        kind: "if",
        condition,
        whenTrue,
        whenFalse: lexer.takeKeyword("else") ? this.#statement(depth + 1) : undefined,
      };
    }
    if (BEHAVIOUR.test(lexer.keyword) && !lexer.isFollowedBy(ASSIGNED))
      throw this.#values.behaviour(`"${lexer.text}"`);
    const { line } = lexer;
    const target = this.#values.target();
    const isBlocking = lexer.take("=");
    if (!isBlocking) lexer.expect("<=");
    this.#skipDelay();
    const assignment: Assignment = { kind: "assign", target, value: this.#values.value(), line };
    this.#hasBlocking ||= isBlocking;
    lexer.expect(";");
    return assignment;
  }
}
