import { Gate, InputError } from "@symatpg/circuit";
import { NO_NETLIST, refuser } from "../reading.ts";
import { DeclarationParser, type Shape } from "./declaration-parser.ts";
import { Lexer } from "./lexer.ts";
import { StatementParser } from "./statement-parser.ts";
import type { Connections, Module, Value } from "./syntax.ts";
import { Delays, skipStrength } from "./timing.ts";
import { ValueParser } from "./value-parser.ts";

const PRIMITIVES: ReadonlyMap<string, Gate> = new Map([
  ["and", Gate.And],
  ["nand", Gate.Nand],
  ["or", Gate.Or],
  ["nor", Gate.Nor],
  ["xor", Gate.Xor],
  ["xnor", Gate.Xnor],
  ["not", Gate.Not],
  ["buf", Gate.Buf],
]);
const BEHAVIOUR =
  /^(function|task|generate|genvar|for|if|case|integer|real(time)?|time|event|wand|wor|tri(and|or|[01]))$/;

export function primitiveNamed(name: string): Gate | undefined {
  return PRIMITIVES.get(name);
}

/** The modules of a file. One that cannot be read has a `problem`, and does not block the rest. */
export function parseModules(text: string, file: string | undefined): Module[] {
  const lexer = new Lexer(text, refuser(file));
  const modules: Module[] = [];
  while (!lexer.isAtEnd()) {
    if (lexer.take(";")) continue;
    if (lexer.kind !== "word" || !/^(module|macromodule|primitive)$/i.test(lexer.text))
      throw lexer.unexpected('"module"');
    modules.push(parseModule(lexer, file));
  }
  if (modules.length === 0) throw lexer.refuse(NO_NETLIST, 1);
  return modules;
}

/** `Wait` is a name. Keywords may have any case only in a module that makes no sense otherwise. */
function parseModule(lexer: Lexer, file: string | undefined): Module {
  const closing = lexer.text.toLowerCase() === "primitive" ? "endprimitive" : "endmodule";
  const rewind = lexer.mark();
  lexer.foldsCase = false;
  let module = new ModuleParser(lexer, file).module();
  if (module.problem !== undefined) {
    const [strict, reached] = [module, lexer.line];
    rewind();
    lexer.foldsCase = true;
    module = new ModuleParser(lexer, file).module();
    if (module.problem !== undefined && lexer.line < reached) module = strict;
  }
  while (lexer.keyword !== closing) {
    if (lexer.isAtEnd() || lexer.text === "module") throw module.problem;
    lexer.advance();
  }
  lexer.advance();
  if (lexer.take(":")) lexer.name();
  return module;
}

/** Parses one module, up to its `endmodule` or its first problem. */
class ModuleParser {
  readonly #lexer: Lexer;
  readonly #module: Module;
  readonly #isPrimitive: boolean;
  readonly #values: ValueParser;
  readonly #delays: Delays;
  readonly #statements: StatementParser;
  readonly #declarations: DeclarationParser;
  /** If the header lists parameters, those of the body are local. */
  #listsParameters = false;

  constructor(lexer: Lexer, file: string | undefined) {
    const { line, attributes } = lexer;
    this.#lexer = lexer;
    this.#isPrimitive = lexer.advance().toLowerCase() === "primitive";
    this.#module = {
      name: lexer.name(),
      line,
      isMarkedTop: /[*,]\s*top\s*(=\s*(\d+'[bdh])?0*1\s*)?[*,]/.test(attributes),
      ports: [],
      nets: [],
      parameters: new Map(),
      defparams: [],
      items: [],
      initials: [],
    };
    this.#values = new ValueParser(lexer, file);
    this.#delays = new Delays(lexer);
    this.#statements = new StatementParser(lexer, this.#values, this.#delays);
    this.#declarations = new DeclarationParser(this.#module, lexer, this.#values, this.#delays);
  }

  module(): Module {
    const [lexer, module] = [this.#lexer, this.#module];
    const { name, line } = module;
    try {
      if (this.#isPrimitive)
        throw lexer.refuse(
          `the user-defined primitive "${name}" is not read. Give the cells with --library.`,
          line,
        );
      this.#header(module);
      while (lexer.keyword !== "endmodule") this.#item(module);
      const directed = new Set(module.nets.filter(({ direction }) => direction).map((net) => net.name));
      const bare = module.ports.find((port) => !directed.has(port));
      if (bare !== undefined)
        throw lexer.refuse(`the port "${bare}" is declared neither input nor output.`, line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      module.problem = error;
    }
    module.delayLine = this.#delays.firstLine;
    return module;
  }

  #header(module: Module): void {
    const lexer = this.#lexer;
    if (lexer.take("#")) {
      lexer.expect("(");
      this.#listsParameters = !lexer.is(")");
      if (this.#listsParameters) this.#declarations.parameters(false);
      lexer.expect(")");
    }
    if (lexer.take("(") && !lexer.take(")")) {
      let shape: Shape | undefined;
      do {
        if (this.#declarations.isDeclaring()) shape = this.#declarations.shape();
        if (lexer.is(".") || lexer.is("{")) throw this.#values.behaviour("a port that is an expression");
        module.ports.push(shape === undefined ? lexer.name() : this.#declarations.net(shape));
      } while (lexer.take(",") && !lexer.is(")"));
      lexer.expect(")");
    }
    lexer.expect(";");
    if (new Set(module.ports).size < module.ports.length)
      throw lexer.refuse("a port is listed twice.", module.line);
  }

  #item(module: Module): void {
    const lexer = this.#lexer;
    const { keyword, text } = lexer;
    if (lexer.take(";")) return;
    if (!lexer.isName() || text === "module") throw lexer.unexpected('a statement or "endmodule"');
    if (keyword === "assign") this.#assignments(module);
    else if (this.#declarations.isDeclaring()) this.#declarations.nets();
    else if (/^always(_ff|_latch|_comb)?$/.test(keyword)) module.items.push(this.#statements.process());
    else if (keyword === "initial")
      for (const start of this.#statements.initial()) module.initials.push(start);
    else if (keyword === "parameter" || keyword === "localparam") {
      this.#declarations.parameters(this.#listsParameters);
      lexer.expect(";");
    } else if (keyword === "defparam") this.#defparams(module);
    else if (keyword === "specify") this.#delays.skipSpecifyBlock();
    else if (keyword === "specparam")
      throw lexer.refuse("a specparam is read only in a specify block.", lexer.line);
    else if (keyword === text && BEHAVIOUR.test(text)) throw this.#values.behaviour(`"${text}"`);
    else this.#instances(module);
  }

  #defparams(module: Module): void {
    const lexer = this.#lexer;
    lexer.advance();
    do {
      const { line } = lexer;
      const path = [lexer.name()];
      while (lexer.take(".")) path.push(lexer.name());
      lexer.expect("=");
      module.defparams.push({ path, value: this.#values.value(), line });
    } while (lexer.take(","));
    lexer.expect(";");
  }

  #assignments(module: Module): void {
    const lexer = this.#lexer;
    lexer.advance();
    skipStrength(lexer);
    this.#delays.skip();
    do {
      const { line } = lexer;
      const target = this.#values.target();
      lexer.expect("=");
      module.items.push({ kind: "assign", target, value: this.#values.value(), line });
    } while (lexer.take(","));
    lexer.expect(";");
  }

  #instances(module: Module): void {
    const lexer = this.#lexer;
    const gate = lexer.kind === "word" ? PRIMITIVES.get(lexer.text) : undefined;
    const type = lexer.advance();
    skipStrength(lexer);
    if (gate !== undefined) this.#delays.skip();
    const overrides = lexer.take("#") ? this.#overrides() : undefined;
    do {
      const { line } = lexer;
      const name = lexer.isName() ? lexer.advance() : `${type}_${module.items.length + 1}`;
      if (lexer.is("[")) throw this.#values.behaviour(`the array of instances "${name}"`);
      const { names: pins, values } = this.#connections(() => this.#values.value());
      if (gate === undefined)
        module.items.push({ kind: "instance", type, name, pins, values, overrides, line });
      else if (pins === undefined && !values.includes(undefined))
        module.items.push({ kind: "primitive", gate, terminals: values as Value[], line });
      else
        throw lexer.refuse(
          `a ${type} gate takes its nets by position, the output first, and leaves none open.`,
          line,
        );
    } while (lexer.take(","));
    lexer.expect(";");
  }

  #overrides(): Connections {
    const lexer = this.#lexer;
    if (!lexer.is("("))
      return {
        names: undefined,
        values: [lexer.kind === "number" ? this.#values.number(lexer.advance()) : lexer.name()],
      };
    return this.#connections(() => {
      const value = this.#values.value();
      if (!lexer.is(":")) return value;
      while (lexer.take(":")) this.#values.value();
      return { kind: "unread", what: "a value of the form min:typ:max" };
    });
  }

  #connections(value: () => Value): Connections {
    const lexer = this.#lexer;
    lexer.expect("(");
    const pins: string[] | undefined = lexer.is(".") || lexer.is(")") ? [] : undefined;
    const values: (Value | undefined)[] = [];
    const optionalValue = () => (lexer.is(")") || lexer.is(",") ? undefined : value());
    do {
      if (pins === undefined) values.push(optionalValue());
      else if (lexer.take(".")) {
        const pin = lexer.name();
        const hasValue = lexer.take("(");
        pins.push(pin);
        values.push(hasValue ? optionalValue() : pin);
        if (hasValue) lexer.expect(")");
      }
    } while (lexer.take(","));
    lexer.expect(")");
    return { names: pins, values: values.slice() };
  }
}
