import { MAX_NESTING } from "../../limits.js";
import { didYouMean } from "../../text/suggest.js";
import { LOOKUPS, MATH_FUNCTIONS, type Lookup, type Vocabulary } from "./functions.js";
import { isQuoted, isWord, tokensOf } from "./tokens.js";

export interface NameUse {
  name: string;
  vocabulary: Vocabulary;
}

export interface Formula {
  /** Every name before the first error. */
  uses: NameUse[];
  error?: string;
  /** The function whose closing bracket is all that is missing. */
  unclosed?: string | undefined;
}

const OPERATORS = new Set(["+", "-", "*", "/", "%", "^", "<", ">", "<=", ">=", "==", "!="]);

const isNumber = (token: string): boolean => /^\d/.test(token);

class FormulaError extends Error {}

/** Reads a cell, and finds its names. The game skips double quotes wherever they stand. */
export function parseFormula(cell: string): Formula {
  const parser = new Parser(tokensOf(cell).filter((token) => token !== '"'));
  try {
    parser.whole();
    return { uses: parser.uses };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return { uses: parser.uses, error: error.message, unclosed: parser.unclosed };
  }
}

class Parser {
  readonly uses: NameUse[] = [];
  unclosed: string | undefined;
  private position = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): void {
    if (this.tokens.length > 0) this.expression();
    if (this.next === ")") throw new FormulaError(`the ")" ${this.here()} closes nothing`);
    if (this.next !== "") this.fail("an operator");
  }

  private expression(): void {
    if (++this.depth > MAX_NESTING) throw new FormulaError(`it is nested more than ${MAX_NESTING} deep`);
    this.operand();
    while (this.takeIf((token) => OPERATORS.has(token))) this.operand();
    if (this.take("?")) {
      this.expression();
      this.expect(":");
      this.expression();
    }
    this.depth--;
  }

  private operand(): void {
    while (this.next === "-" || this.next === "+") this.position++;
    if (this.takeIf(isNumber)) return;
    if (this.take("(")) {
      this.expression();
      return this.expect(")");
    }
    const word = this.takeIf(isWord) ?? this.fail("a number or a name");
    if (this.take("(")) this.call(word);
    else this.uses.push({ name: word, vocabulary: "scope" });
  }

  private call(name: string): void {
    const lookup = LOOKUPS.get(name.toLowerCase());
    if (lookup) {
      this.lookup(lookup);
    } else if (MATH_FUNCTIONS.includes(name.toLowerCase())) {
      this.expression();
      this.expect(",");
      this.expression();
    } else {
      throw new FormulaError(`"${name}" is not a function.${didYouMean(name, [...LOOKUPS.keys(), ...MATH_FUNCTIONS])}`);
    }
    if (this.next === "") this.unclosed = name;
    this.expect(")");
  }

  private lookup({ name, selectors, takesArgument, example }: Lookup): void {
    // A row's number does for its name.
    if (typeof name !== "string" || !this.takeIf((token) => /^\d+$/.test(token))) {
      const quoted = this.takeIf(isQuoted) ?? this.fail(`a name in single quotes, as in ${example},`);
      this.uses.push({ name: quoted.slice(1, -1), vocabulary: name });
    }
    for (const vocabulary of selectors) {
      const selector = (this.take(".") && this.takeIf(isWord)) || this.fail(`a dot and a value, as in ${example},`);
      this.uses.push({ name: selector, vocabulary });
    }
    if (takesArgument && this.take(",") && !this.takeIf((token) => isWord(token) || isQuoted(token))) this.expression();
  }

  /** "" at the end. */
  private get next(): string {
    return this.tokens[this.position] ?? "";
  }

  private takeIf(fits: (token: string) => boolean): string | undefined {
    return fits(this.next) ? this.tokens[this.position++] : undefined;
  }

  private take(wanted: string): boolean {
    return this.takeIf((token) => token === wanted) !== undefined;
  }

  private expect(wanted: string): void {
    if (!this.take(wanted)) this.fail(`"${wanted}"`);
  }

  private fail(wanted: string): never {
    if (this.next === "") throw new FormulaError(`${wanted} is missing at the end`);
    throw new FormulaError(`expected ${wanted} ${this.here()}, but found "${this.next}"`);
  }

  private here(): string {
    const before = this.tokens.slice(Math.max(0, this.position - 3), this.position).join("");
    return before ? `after "${before}"` : "at the start";
  }
}
