import { InputError } from "../errors.js";
import { didYouMean } from "../text/suggest.js";
import { PAGE_TITLES, type PageName } from "./entry.js";

/** As d2rlint's `docOptions`. They come from a user's JSON, so each is checked. */
export interface SiteOptions {
  title?: unknown;
  language?: unknown;
  /** The pages to leave out. */
  filterPages?: unknown;
  localizedStrings?: unknown;
}

export interface Settings {
  title: string;
  language: string | undefined;
  pages: PageName[];
  /** `localizedStrings`, flattened: "pageNames.cube" to its text. */
  wording: Map<string, string>;
}

export function readSettings({ title, language, filterPages = [], localizedStrings = {} }: SiteOptions): Settings {
  const names = Object.keys(PAGE_TITLES) as PageName[];
  if (!Array.isArray(filterPages)) throw new InputError('docOptions.filterPages must be a list, such as ["cube"]');
  const unknown = filterPages.findIndex((name) => !names.includes(name));
  if (unknown >= 0) {
    const name = String(filterPages[unknown]);
    const hint = didYouMean(name, names) || ` The pages are ${names.join(", ")}.`;
    throw new InputError(`docOptions.filterPages: "${name}" is not a page.${hint}`);
  }
  if (!isObject(localizedStrings)) throw new InputError("docOptions.localizedStrings must be a { ... } object");
  return {
    title: optionalText("title", title) ?? "Item reference",
    language: optionalText("language", language),
    pages: names.filter((name) => !filterPages.includes(name)),
    wording: flatten(localizedStrings),
  };
}

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function optionalText(name: string, value: unknown): string | undefined {
  if (value !== undefined && typeof value !== "string")
    throw new InputError(`docOptions.${name} must be text in quotes`);
  return value || undefined;
}

function flatten(groups: object): Map<string, string> {
  const wording = new Map<string, string>();
  for (const [group, texts] of Object.entries(groups)) {
    for (const [key, text] of Object.entries(isObject(texts) ? texts : {})) {
      if (typeof text === "string") wording.set(`${group}.${key}`, text);
    }
  }
  return wording;
}
