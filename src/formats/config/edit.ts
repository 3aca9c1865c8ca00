// Changes to d2git.toml. They are made in its text, so that comments, order, line ends and encoding stay.
import { stringify } from "smol-toml";
import { InputError } from "../../errors.js";
import { decodeText, encodeText } from "../table/encoding.js";
import { ALLOWANCE_KEYS, type Allowance } from "./allowance.js";
import { parseConfig, type GameVersion } from "./config.js";
import { CONFIG_FILE } from "./file-name.js";

const FALLBACK_SETTING = /^([ \t]*["']?fallback["']?[ \t]*=[ \t]*)('[^'\r\n]*'|"(?:[^"\\\r\n]|\\.)*")/m;
const FALLBACK_LINE = new RegExp(`${FALLBACK_SETTING.source}.*\\r?\\n?`, "m");
const VERSION_SETTING = /^([ \t]*["']?game-version["']?[ \t]*=[ \t]*)('[^'\r\n]*'|"[^"\r\n]*"|[\d.]+)/m;

/** Adds those that it does not have yet, at the end. */
export function withAllowances(bytes: Uint8Array | undefined, allowances: readonly Allowance[]): Uint8Array {
  const known = new Set(bytes && parseConfig(bytes).allowances.map(sectionOf));
  const sections = [...new Set(allowances.map(sectionOf))].filter((section) => !known.has(section));
  return edited(bytes, (text, lineEnd) => {
    if (sections.length === 0) return text;
    const gap = text === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
    return text + (gap + sections.join("\n")).replaceAll("\n", lineEnd);
  });
}

const sectionOf = (allowance: Allowance): string =>
  `[[allow]]\n${ALLOWANCE_KEYS.map((key) => settingOf(key, allowance[key])).join("")}`;

const settingOf = (key: string, value: string | undefined): string =>
  value === undefined ? "" : `${stringify({ [key]: value }).trimEnd()}\n`;

/** Without a folder, takes the setting out. */
export function withFallback(bytes: Uint8Array | undefined, folder: string | undefined): Uint8Array {
  if (folder === undefined) return edited(bytes, (text) => text.replace(FALLBACK_LINE, ""));
  const literal = folder.includes("'") ? JSON.stringify(folder) : `'${folder}'`;
  const isSet = bytes !== undefined && parseConfig(bytes).fallback !== undefined;
  // A new setting goes first, since below a [section] it would belong to that.
  return edited(bytes, (text, lineEnd) =>
    isSet ? text.replace(FALLBACK_SETTING, (_, start) => start + literal) : `fallback = ${literal}${lineEnd}${text}`,
  );
}

/** Changes the setting, where there is one. */
export const withGameVersion = (bytes: Uint8Array, version: GameVersion): Uint8Array =>
  edited(bytes, (text) => text.replace(VERSION_SETTING, (_, start) => `${start}"${version}"`));

function edited(bytes: Uint8Array | undefined, edit: (text: string, lineEnd: string) => string): Uint8Array {
  const decoded = decodeText(bytes ?? new Uint8Array());
  const result = encodeText(edit(decoded.text, decoded.text.includes("\r\n") ? "\r\n" : "\n"), decoded, CONFIG_FILE);
  try {
    parseConfig(result);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot add to it as it is written (${error.reason}); edit it by hand`, { file: CONFIG_FILE });
  }
  return result;
}
