import { InputError } from "../../errors.js";
import { decodeText, encodeText } from "../../formats/table/encoding.js";
import { areSameAllowance, type Allowance } from "../../formats/config/allowance.js";
import { parseConfig } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";

/** With the empty line above it. It ends at its last setting, since a comment below may be about the next section. */
const SECTION =
  /(?:(?<=\n)\r?\n)?^[ \t]*\[\[\s*allow\s*\]\].*(?:(?:\r?\n[ \t]*(?:#.*)?)*\r?\n[ \t]*["']?\w+["']?[ \t]*=.*)*(?:\r?\n)?/gm;

/** d2git.toml without those sections. All else stays as it is written. */
export function withoutAllowances(bytes: Uint8Array, unwanted: readonly Allowance[]): Uint8Array {
  const { allowances } = parseConfig(bytes);
  const isUnwanted = (allowance: Allowance): boolean => unwanted.some((other) => areSameAllowance(allowance, other));
  if (!allowances.some(isUnwanted)) return bytes;
  const decoded = decodeText(bytes);
  if (decoded.text.match(SECTION)?.length !== allowances.length)
    throw new InputError("cannot take an allowance out of it as it is written; edit it by hand", { file: CONFIG_FILE });
  let nth = 0;
  const text = decoded.text.replace(SECTION, (section) => (isUnwanted(allowances[nth++]!) ? "" : section));
  const result = encodeText(text, decoded, CONFIG_FILE);
  parseConfig(result);
  return result;
}
