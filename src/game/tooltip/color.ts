import { escapeHtml } from "../../text/html.js";

/** In the game's text, "ÿc" and one more character set the colour of what follows. */
export const COLOR = {
  white: "ÿc0",
  red: "ÿc1",
  green: "ÿc2",
  blue: "ÿc3",
  gold: "ÿc4",
  gray: "ÿc5",
  orange: "ÿc8",
  yellow: "ÿc9",
} as const;

/** Each shade with the codes that select it. Dark ones are lightened, so that they read on a dark page. */
const SHADES = [
  { name: "white", codes: "0=", css: "#f2eee6" },
  { name: "red", codes: "1EU", css: "#ff6b61" },
  { name: "green", codes: "2CQ<", css: "#3fdc5a" },
  { name: "blue", codes: "3B", css: "#9a9aff" },
  { name: "gold", codes: "4D", css: "#d2bb7f" },
  { name: "gray", codes: "5IK", css: "#a09a90" },
  { name: "black", codes: "6", css: "#7d7870" },
  { name: "tan", codes: "7HM", css: "#dccf9a" },
  { name: "orange", codes: "8@JL", css: "#ffac38" },
  { name: "yellow", codes: "9R", css: "#f7f26e" },
  { name: "darkgreen", codes: ":A", css: "#3fa84c" },
  { name: "purple", codes: ";", css: "#c77dff" },
  { name: "darkred", codes: "S", css: "#d9574e" },
  { name: "turquoise", codes: "N", css: "#3cc7e6" },
  { name: "skyblue", codes: "FPT", css: "#9fcdff" },
  { name: "pink", codes: "GO", css: "#ff9cf0" },
];
const SHADE_OF_CODE = new Map(SHADES.flatMap(({ name, codes }) => [...codes].map((code) => [code, name])));

// Translators sometimes drop the code's last character; the word that follows must stay whole.
const CODE = /\xffc([!-~]?)/g;

export const TOOLTIP_CSS = [
  ".d2-tooltip{background:#0c0b0a;color:#9a9aff;border:1px solid #3a342b;border-radius:6px;padding:.7em 1em;" +
    "text-align:center;line-height:1.4;overflow-wrap:anywhere}",
  ...SHADES.map(({ name, css }) => `.d2-${name}{color:${css}}`),
].join("\n");

/** A line without its colour codes. Not escaped: pass it through `printable` for a terminal. */
export const plainText = (line: string): string => line.replace(CODE, "");

/** A line as escaped HTML. Text before the first colour code takes the colour of its surroundings. */
export function lineHtml(line: string): string {
  if (!line.includes("ÿc")) return escapeHtml(line);
  const [start = "", ...parts] = line.split(CODE);
  let html = escapeHtml(start);
  for (let index = 0; index < parts.length; index += 2) {
    const shade = SHADE_OF_CODE.get(parts[index]!);
    const text = escapeHtml(parts[index + 1]!);
    html += shade && text ? `<span class="d2-${shade}">${text}</span>` : text;
  }
  return html;
}

/** Lines in a box like the game's, styled by `TOOLTIP_CSS`. */
export function tooltipHtml(lines: readonly string[]): string {
  return `<div class="d2-tooltip">${lines.map((line) => `<div>${lineHtml(line)}</div>`).join("")}</div>`;
}

/** The lines of a text from top to bottom. The game draws a tooltip upwards, so a text's last line is on top. */
export function displayLines(text: string): string[] {
  if (!text.includes("\n")) return plainText(text).trim() === "" ? [] : [text.trim()];
  let color = "";
  const lines = text.split(/\r?\n/).map((line) => {
    const colored = color + line;
    color = colored.match(CODE)?.at(-1) ?? "";
    return colored.trim();
  });
  return lines.filter((line) => plainText(line).trim() !== "").reverse();
}
