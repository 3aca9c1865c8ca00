import { printable } from "./terminal.js";

/** Users' text on one line, where it cannot become markup, a link, a mention or the end of a table's cell. */
export function markdownText(text: string): string {
  const escaped = printable(text).replace(/[&<>\\`*_[\]|~$@#:]|(?<=www)\./gi, (sign) => `&#${sign.charCodeAt(0)};`);
  // GitHub looks for addresses and mentions after it has read the entities, but only within one piece of text.
  return escaped.replace(/&#(64|35);|gh(?=-\d)/gi, "$&<span></span>");
}

/** For names and values. GitHub leaves commit ids and emoji alone in code. */
export const markdownCode = (text: string): string => `<code>${markdownText(text)}</code>`;

/**
 * As `markdownText`, for Discord too, which shows entities and tags as they are written. Backslashes do not keep it from
 * mentioning people or linking, so a space without width breaks those up.
 */
export const chatMarkdownText = (text: string): string =>
  printable(text)
    .replace(/[\\`*_~|[\]<>$]|&(?=#?\w+;)/g, "\\$&")
    .replace(/@|#(?=\d)|:(?=\/\/|[\w+\\-]+:)|(?<=www|discord)(?=\.)|gh(?=-\d)/gi, "$&\u200b");
