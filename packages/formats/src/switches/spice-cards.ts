// The lines of a SPICE deck as cards, with the files and library sections that it calls for in their place.
import { InputError, type Location, locate, suggest } from "@symatpg/circuit";
import { Includes } from "../includes.ts";
import { excerpt, splitLines } from "../text.ts";
import type { ParseSwitchesOptions } from "./options.ts";

/** A line with its continuations, and without its comments. */
export interface Line {
  /** The first word, in lower case. */
  readonly keyword: string;
  /** An expression in braces or quotes is one word, and so is `name=value`. */
  readonly words: readonly string[];
  readonly text: string;
  readonly at: Location;
}

/** A file's lines outside all library sections, and those of each section. */
interface Sections {
  readonly outside: Line[];
  readonly named: Map<string, Line[]>;
}

/** A few files that include each other many times must not fill the memory. */
const MOST_LINES = 10_000_000;
const COMMENT = /;|(?:^|[\s,])\$|(?:^|\s)\/\//;
/** CDL hides these from simulators behind a star. */
const DIRECTIVE = /^\*\.(pininfo|global|connect)\s/i;
const WORD = /(?:[^ ,()={'"][^ ,()=]*=)?(?:\{[^{}]*\}|'[^']*'|"[^"]*")|[^ ,()]+/g;
const SKIPPED_TO: ReadonlyMap<string, string> = new Map([
  [".control", ".endc"],
  [".data", ".enddata"],
]);

export const lower = (name: string): string => name.toLowerCase();
const unquoted = (word: string): string => word.replace(/^["']|["']$/g, "");

/** All the lines that count, in order. The first line of the text is a `title` unless it starts with a dot. */
export function expandDeck(text: string, { file, include }: ParseSwitchesOptions, warnings: string[]) {
  const own = linesOf(text, file);
  const title = own[0]?.at.line === 1 && !/^[.*]/.test(own[0].keyword) ? own.shift() : undefined;
  const end = own.findIndex(({ keyword }) => keyword === ".end" || keyword === ".alter");
  if (own[end]?.keyword === ".alter")
    warnings.push(locate("the circuit is read as it stands before .alter", own[end].at));
  const includes = new Includes(include, (content, path) => sectionsOf(linesOf(content, path)));
  const lines: Line[] = [];
  let count = 0;

  const add = (given: readonly Line[]): void => {
    for (const line of given) {
      if (++count > MOST_LINES)
        throw new InputError(`the deck expands to more than the limit of ${MOST_LINES} lines.`, line.at);
      const operands = line.words.slice(1).map(unquoted);
      if (line.keyword === ".lib") follow(operands[0] ?? "", operands[1], line.at);
      else if (line.keyword.startsWith(".inc"))
        follow(unquoted(line.text.slice(line.keyword.length).trim()), undefined, line.at);
      else lines.push(line);
    }
  };
  const follow = (path: string, section: string | undefined, at: Location): void => {
    const isRead = includes.follow(path, lower(section ?? ""), at, ({ outside, named }) => {
      const called = section === undefined ? outside : named.get(lower(section));
      if (called !== undefined) return add(called);
      const remedy = suggest(section ?? "", named.keys());
      throw new InputError(`${excerpt(path)} has no section ${excerpt(section ?? "")}.${remedy}`, at);
    });
    if (!isRead) warnings.push(locate(`the included file ${excerpt(path)} is not read`, at));
  };

  const { outside, named } = sectionsOf(end < 0 ? own : own.slice(0, end));
  add(outside);
  // A library of one section can stand for a deck.
  if (named.size === 1 && !outside.some(({ keyword }) => keyword === ".lib")) add([...named.values()][0]);
  return { title, lines };
}

function linesOf(text: string, file: string | undefined): Line[] {
  const joined: { text: string; at: Location }[] = [];
  let goesOn = false;
  for (const [index, raw] of splitLines(text).entries()) {
    const line = raw.trim();
    if (line.startsWith("*") && !DIRECTIVE.test(line)) continue;
    const content = line.split(COMMENT, 1)[0].trimEnd();
    const piece = content.replace(/^\+|\\\\$/g, "");
    const previous = goesOn || line.startsWith("+") ? joined.at(-1) : undefined;
    if (previous !== undefined) previous.text += ` ${piece}`;
    else if (/[^\s,()]/.test(piece)) joined.push({ text: piece, at: { file, line: index + 1 } });
    goesOn = content.endsWith("\\\\");
  }
  return joined.map(({ text: spaced, at }) => {
    const tidy = spaced.replace(/\s+/g, " ").replace(/ ?= ?/g, "=").trim();
    const words = tidy.match(WORD) ?? [];
    return { keyword: lower(words[0] ?? ""), words, text: tidy, at };
  });
}

/** `.lib NAME` opens a section if `.endl` follows. Otherwise it names a file, as in PSpice. */
function sectionsOf(lines: readonly Line[]): Sections {
  const sections: Sections = { outside: [], named: new Map() };
  const lastEnd = lines.findLastIndex(({ keyword }) => keyword === ".endl");
  let current = sections.outside;
  let skipped: Line | undefined;
  for (const [index, line] of lines.entries()) {
    const { keyword, words } = line;
    if (skipped !== undefined) skipped = keyword === SKIPPED_TO.get(skipped.keyword) ? undefined : skipped;
    else if (SKIPPED_TO.has(keyword)) skipped = line;
    else if (keyword === ".endl") current = sections.outside;
    else if (keyword === ".lib" && words.length === 2 && index < lastEnd && current === sections.outside) {
      current = [];
      const name = lower(unquoted(words[1]));
      if (!sections.named.has(name)) sections.named.set(name, current);
    } else if (keyword !== ".end") current.push(line);
  }
  if (skipped === undefined) return sections;
  throw new InputError(`this ${skipped.keyword} has no ${SKIPPED_TO.get(skipped.keyword)}.`, skipped.at);
}
