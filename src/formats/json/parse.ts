import { printParseErrorCode, visit, type JSONVisitor } from "jsonc-parser";
import { InputError } from "../../errors.js";
import { MAX_NESTING } from "../../limits.js";
import { positionsIn } from "../../text/position.js";
import { hasConflictMarkers, MARKERS_LEFT } from "../conflict-markers.js";

const STRING_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("[^"\\]*(?:\\.[^"\\]*)*")|,(?=\s*[\]}])/g;

/** Like `JSON.parse`, but takes trailing commas and comments, as the game does, and says where an error is. */
export function parseJson(text: string, file?: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    if (!isDeeperThan(MAX_NESTING, value)) return value;
  } catch {
    // The walk below knows what the game takes, and where the error is.
  }
  visitJson(text, {}, file);
  return JSON.parse(withoutComments(text).replace(STRING_OR_TRAILING_COMMA, "$1"));
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

/** The text with spaces in place of its comments, so that offsets still hold. */
export function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found) => (found[0] === '"' ? found : " ".repeat(found.length)));
}

export function commentsOf(text: string): string[] {
  return /\/[/*]/.test(text) ? (text.match(STRING_OR_COMMENT) ?? []).filter((found) => found[0] !== '"') : [];
}

/** Walks JSON text, and throws at its first error. */
export function visitJson(text: string, visitor: JSONVisitor, file?: string): void {
  let depth = 0;
  const fail = (reason: string, offset: number): never => {
    throw new InputError(reason, { file, ...positionsIn(text)(offset) });
  };
  const opening =
    (next: JSONVisitor["onArrayBegin"]): NonNullable<JSONVisitor["onArrayBegin"]> =>
    (...at) => {
      if (++depth > MAX_NESTING) fail(`JSON nested more than ${MAX_NESTING} deep`, at[0]);
      next?.(...at);
    };
  const closing =
    (next: JSONVisitor["onArrayEnd"]): NonNullable<JSONVisitor["onArrayEnd"]> =>
    (...at) => {
      depth--;
      next?.(...at);
    };
  const checked: JSONVisitor = {
    ...visitor,
    onArrayBegin: opening(visitor.onArrayBegin),
    onObjectBegin: opening(visitor.onObjectBegin),
    onArrayEnd: closing(visitor.onArrayEnd),
    onObjectEnd: closing(visitor.onObjectEnd),
    onError(code, offset) {
      if (hasConflictMarkers(text.slice(offset).split(/\r?\n/, 1)[0]!)) fail(MARKERS_LEFT, offset);
      fail(
        `invalid JSON: ${printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase()}`,
        offset,
      );
    },
  };
  visit(text, checked, { allowTrailingComma: true });
}
