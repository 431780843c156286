// Delays and strengths. Neither changes the value at which a net with one driver settles.
import type { Lexer } from "./lexer.ts";

const STRENGTH = /\s*((supply|strong|pull|weak|highz)[01])\s*[,)]/y;

/** A driver that lets go of its net is refused. */
export function skipStrength(lexer: Lexer): void {
  if (!lexer.is("(") || !lexer.isFollowedBy(STRENGTH)) return;
  lexer.advance();
  do {
    const { line } = lexer;
    const strength = lexer.name();
    if (strength.startsWith("highz"))
      throw lexer.refuse(
        `the strength ${strength} makes a three-state driver, which cannot be tested.`,
        line,
      );
  } while (lexer.take(","));
  lexer.expect(")");
}

/** Passes over the delays of one module, and keeps the line of the first, for a warning. */
export class Delays {
  firstLine: number | undefined;
  readonly #lexer: Lexer;

  constructor(lexer: Lexer) {
    this.#lexer = lexer;
  }

  /** Skips `#1` or `#(...)`, and says whether it was there. */
  skip(): boolean {
    const lexer = this.#lexer;
    if (!lexer.is("#")) return false;
    this.firstLine ??= lexer.line;
    lexer.advance();
    if (!lexer.is("(") && !lexer.isName() && lexer.kind !== "number") throw lexer.unexpected("a delay");
    let depth = 0;
    do {
      if (lexer.isAtEnd()) throw lexer.unexpected('")"');
      depth += Number(lexer.is("(")) - Number(lexer.is(")"));
      lexer.advance();
    } while (depth > 0);
    return true;
  }

  skipSpecifyBlock(): void {
    const lexer = this.#lexer;
    lexer.advance();
    while (!lexer.takeKeyword("endspecify")) {
      if (lexer.isAtEnd() || lexer.keyword === "endmodule") throw lexer.unexpected('"endspecify"');
      this.firstLine ??= lexer.line;
      lexer.advance();
    }
  }
}
