// Controls, lone surrogates, and the marks that reorder text. A class such as \p{Cc} would load Unicode's tables.
const UNPRINTABLE = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\u{10ffff}]/gu;
const NAMED: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Users' text as one line that cannot move the cursor or change colours. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => NAMED[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

/** "1 row", "2 rows". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** "a, b or c". */
export const listOf = (words: readonly string[], last = "or"): string =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;

const EXAMPLES = 5;

export function listSome(items: readonly string[]): string {
  const rest = items.length - EXAMPLES;
  return items.slice(0, EXAMPLES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
