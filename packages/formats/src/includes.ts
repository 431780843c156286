import { InputError, type Location } from "@symatpg/circuit";
import { MOST_INCLUDES, MOST_NESTING } from "./limits.ts";
import { decodeText, excerpt, type Source } from "./text.ts";

/** Reads the file that `path` names in the file `from`, or gives nothing if there is no such file. */
export type Include = (path: string, from: string | undefined) => { bytes: Source; file: string } | undefined;

/** Follows the files that a file includes. Each is parsed once, however often it is included. */
export class Includes<Content> {
  readonly #include: Include | undefined;
  readonly #parse: (text: string, file: string) => Content;
  readonly #found = new Map<string, { file: string; content: Content } | undefined>();
  readonly #open = new Set<string>();

  constructor(include: Include | undefined, parse: (text: string, file: string) => Content) {
    this.#include = include;
    this.#parse = parse;
  }

  /** Gives the file's content to `visit`, and says whether it exists. One `part` of a file may include another. */
  follow(path: string, part: string, at: Location, visit: (content: Content) => void): boolean {
    const found = this.#find(path, at);
    if (found === undefined) return false;
    const key = `${found.file}\n${part}`;
    if (this.#open.has(key)) throw new InputError(`${excerpt(path)} includes itself.`, at);
    if (this.#open.add(key).size > MOST_NESTING)
      throw new InputError(`included files are nested deeper than the limit of ${MOST_NESTING}.`, at);
    visit(found.content);
    this.#open.delete(key);
    return true;
  }

  #find(path: string, at: Location) {
    const key = `${at.file}\n${path}`;
    if (this.#found.has(key)) return this.#found.get(key);
    if (this.#found.size >= MOST_INCLUDES)
      throw new InputError(`more files are included than the limit of ${MOST_INCLUDES}.`, at);
    const read = this.#include?.(path, at.file);
    const found = read && {
      file: read.file,
      content: this.#parse(decodeText(read.bytes, read.file), read.file),
    };
    this.#found.set(key, found);
    return found;
  }
}
