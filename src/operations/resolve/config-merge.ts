// "d2git allow" adds to the end of d2git.toml, so two people who run it always collide there.
import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { parseConfig } from "../../formats/config/config.js";
import { withAllowances } from "../../formats/config/edit.js";
import { decodeText, encodeText } from "../../formats/table/encoding.js";
import { eachVersion, type Versions } from "../../merge/versions.js";
import { lineMergeOf } from "../../platform/git/by-line.js";

const MARKER_SIZE = 7;
/** A section's lines, with the comments just above them. */
const ALLOWANCE = /^(?:#.*\r?\n)*\[\[allow\]\].*(?:\r?\n[ \t]*[^\s[#].*)*(?:\r?\n)*/gm;

/** Merges the allowances as a set, and the settings by line. Undefined where the settings conflict. */
export function mergeConfig(versions: Versions<Uint8Array>): Uint8Array | undefined {
  const decoded = eachVersion((version) => decodeText(versions[version]));
  const lineEnd = decoded.ours.text.includes("\r\n") ? "\r\n" : "\n";
  const plain = (text: string): string => text.replaceAll("\r", "").trim();
  const sections = eachVersion((version) => decoded[version].text.match(ALLOWANCE)?.map(plain) ?? []);
  const settings = eachVersion((version) => Buffer.from(`${plain(decoded[version].text.replace(ALLOWANCE, ""))}\n`));
  const merged = lineMergeOf(settings, MARKER_SIZE);
  if (!merged?.isClean) return undefined;

  const isKept = (section: string): boolean =>
    !sections.base.includes(section) || (sections.ours.includes(section) && sections.theirs.includes(section));
  const parts = [plain(String(merged.bytes)), ...new Set([...sections.ours, ...sections.theirs].filter(isKept))];
  const bytes = encodeText(`${parts.filter(Boolean).join("\n\n")}\n`.replaceAll("\n", lineEnd), decoded.ours);
  try {
    // However oddly the sections were written, the result must parse, and hold each that a side added.
    const allowed = eachVersion((version) => parseConfig(versions[version]).allowances);
    const known = new Set(allowed.base.map((allowance) => JSON.stringify(allowance)));
    return withAllowances(
      bytes,
      [...allowed.ours, ...allowed.theirs].filter((each) => !known.has(JSON.stringify(each))),
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
