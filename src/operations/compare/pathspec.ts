// The paths after "--". Git cannot be asked, since two folders need no repository.
import { posix } from "node:path";
import { InputError } from "../../errors.js";

const MAGIC = /^:(?:\(([^)]*)\)|([!^/]*):?)/;
const SIGNS: Record<string, string> = { "!": "exclude", "^": "exclude", "/": "top" };
const KNOWN_MAGIC = ["exclude", "top", "icase", "literal", "glob"];

/**
 * Whether a path is among those named, by git's rules, but in any letter case and with either slash, as on Windows.
 * `fromTop` turns what was typed into a path from the top of what is compared.
 */
export function pathMatcher(specs: readonly string[], fromTop: (typed: string) => string): (path: string) => boolean {
  const rules = specs.map((spec) => {
    const [prefix = "", long, short = ""] = MAGIC.exec(spec) ?? [];
    const magic = long?.split(",") ?? [...short].map((sign) => SIGNS[sign]!);
    const unknown = magic.find((word) => !KNOWN_MAGIC.includes(word));
    if (unknown !== undefined) throw new InputError(`"${unknown}" is not known in a path`, { file: spec });
    const typed = spec.slice(prefix.length).replaceAll("\\", "/");
    const path = posix.normalize(magic.includes("top") ? typed : fromTop(typed)).replace(/^\.$|^\.\/|\/$/g, "");
    if (/^\.\.(\/|$)/.test(path)) throw new InputError("this lies outside of what is compared", { file: spec });
    return { excludes: magic.includes("exclude"), pattern: patternOf(path, magic) };
  });
  const fitsAny = (path: string, excludes: boolean): boolean =>
    rules.some((rule) => rule.excludes === excludes && rule.pattern.test(path));
  return (path) => (rules.every(({ excludes }) => excludes) || fitsAny(path, false)) && !fitsAny(path, true);
}

function patternOf(path: string, magic: readonly string[]): RegExp {
  const escaped = (text: string): string => text.replace(/[^\w/]/g, "\\$&");
  const any = magic.includes("glob") ? "[^/]" : ".";
  const wild = path.replace(/\*\*\/|\*+|\?|\[[!^]?(?:\w-\w|\w)+\]|[^]/g, (part) => {
    if (part === "**/") return "(.*/)?";
    if (part.startsWith("*")) return part.length > 1 ? ".*" : `${any}*`;
    if (part === "?") return any;
    return part.length > 1 ? part.replace("!", "^") : escaped(part);
  });
  const itself = path === "" ? "" : `${escaped(path)}(/|$)`;
  try {
    return new RegExp(magic.includes("literal") ? `^${itself}` : `^(${itself}|${wild}$)`, "is");
  } catch {
    throw new InputError("the range in brackets runs backwards", { file: path });
  }
}
