import { remember } from "../util/remember.js";

/** The lowest and highest that a value can roll. They are equal on an item that exists. */
export interface Range {
  min: number;
  max: number;
}

export type Argument = Range | number | string;

export const between = (a: number, b: number): Range => ({ min: Math.min(a, b), max: Math.max(a, b) });
export const exactly = (value: number): Range => ({ min: value, max: value });
export const sum = (a: Range, b: Range): Range => ({ min: a.min + b.min, max: a.max + b.max });
export const isSame = (a: Range, b: Range): boolean => a.min === b.min && a.max === b.max;
export const mapRange = ({ min, max }: Range, map: (value: number) => number): Range => between(map(min), map(max));

/** "5", "5-10", "-5", "-(5-10)" or "(-5 to 10)". */
export function rangeText({ min, max }: Range, plus: "+" | "" = ""): string {
  if (min === max) return `${min < 0 ? "" : plus}${min}`;
  if (min >= 0) return `${plus}${min}-${max}`;
  return max <= 0 ? `-(${-max}-${-min})` : `(${min} to ${plus}${max})`;
}

/** For a range that stands next to another, as in "Adds (1-2)-(5-9) damage". */
export const bracketed = (range: Range): string =>
  range.min === range.max || range.min < 0 ? rangeText(range) : `(${rangeText(range)})`;

// As in printf, and "%0" to "%9" for languages that need the arguments in another order.
const PLACEHOLDER = /%%|%(\+?)([dius]|\d)/g;

export const hasPlaceholder = (template: string): boolean => parsed(template).slots.length > 0;

/** The text before each placeholder with that placeholder, and the text after the last. */
interface Template {
  slots: { before: string; argument: number; plus: "+" | "" }[];
  end: string;
}

const templates = new Map<string, Template>();
const parsed = (text: string): Template => templates.get(text) ?? remember(templates, text, () => parseTemplate(text));

function parseTemplate(text: string): Template {
  // Some translations spell the plus out, which would give "+-5".
  const [start = "", ...parts] = text.replaceAll("+%d", "%+d").split(PLACEHOLDER);
  const slots: Template["slots"] = [];
  let [before, next] = [start, 0];
  for (let at = 0; at < parts.length; at += 3) {
    const [plus, kind, after = ""] = parts.slice(at, at + 3);
    if (kind === undefined) before += `%${after}`;
    else {
      slots.push({ before, argument: /\d/.test(kind) ? Number(kind) : next++, plus: plus ? "+" : "" });
      before = after;
    }
  }
  return { slots, end: before };
}

/** Fills a string of the game. A placeholder without an argument is dropped. */
export function format(template: string, ...values: Argument[]): string {
  return formatWith(template, (argument, plus) => {
    const value = values[argument] ?? "";
    return typeof value === "string" ? value : rangeText(typeof value === "number" ? exactly(value) : value, plus);
  });
}

/** As `format`, where `show` gives the text for each placeholder. */
export function formatWith(template: string, show: (argument: number, plus: "+" | "") => string): string {
  const { slots, end } = parsed(template);
  let text = "";
  for (const { before, argument, plus } of slots) text += before + show(argument, plus);
  return text + end;
}

/** Joins the parts that are not empty. */
export const words = (...parts: string[]): string =>
  parts
    .map((part) => part.trim())
    .filter(Boolean)
    .join(" ");

const listOf = (parts: readonly string[], last: string): string =>
  parts.length > 1 ? `${parts.slice(0, -1).join(", ")} ${last} ${parts.at(-1)}` : (parts[0] ?? "");

/** "Axe, Club or Mace". */
export const eitherOf = (parts: readonly string[]): string => listOf(parts, "or");
export const allOf = (parts: readonly string[]): string => listOf(parts, "and");
