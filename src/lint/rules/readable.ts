import { isUtf16 } from "../../formats/table/encoding.js";
import { isKnownTable } from "../../formats/table/known-tables.js";
import { hasSchema } from "../../game/schema/columns.js";
import type { ModFile, Unreadable } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import { positionsIn } from "../../text/position.js";
import { stringFileChecks } from "../entries.js";
import type { Fault, Report } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { trailingCommasIn } from "../trailing-commas.js";

/** How decoding carries a byte that is not UTF-8: as half of a surrogate pair. */
const STRAY_BYTE = /\p{Surrogate}/u;

/** Other text files, such as a readme, may lie among the tables. */
export const isGameTable = (mod: Mod, name: string): boolean =>
  hasSchema(name) || isKnownTable(name) || mod.settings.keys.has(name);

/** One check for each table of the mod, and each of its other files that can be damaged. */
function fileChecks(
  mod: Mod,
  earlier: readonly Mod[],
  judge: (file: ModFile, mod: Mod, report: Report) => void,
): Check[] {
  const inputs = [...mod.ownTables, ...mod.files(STRINGS).map(({ name }) => name), ...mod.ownJsonFiles(earlier)];
  return inputs.map((input) => ({
    reads: [{ file: input }],
    run: (mod, report) => mod.files(input).forEach((file) => judge(file, mod, report)),
  }));
}

function reportAt(file: ModFile, line: number | undefined, fault: Fault, report: Report): void {
  report({ file: file.name, path: file.path, line }, fault);
}

const sentence = (reason: string): string => `${reason[0]!.toUpperCase()}${reason.slice(1)}.`;

function debrisRule(name: string, kind: Unreadable["kind"]): StateRule {
  const judge = (file: ModFile, _mod: Mod, report: Report): void => {
    const { unreadable } = file.content;
    if (unreadable?.kind === kind) reportAt(file, unreadable.line, { message: sentence(unreadable.reason) }, report);
  };
  return {
    name,
    action: "error",
    findsDebris: true,
    findsDamage: true,
    checks: (mod, earlier) => fileChecks(mod, earlier, judge),
  };
}

export const noConflictMarkers = debrisRule("File/NoConflictMarkers", "conflict-markers");
export const noTomlText = debrisRule("File/NoTomlText", "toml");

export const readable: StateRule = {
  name: "File/Readable",
  action: "error",
  findsDamage: true,
  checks: (mod, earlier) => fileChecks(mod, earlier, judgeFile),
};

function judgeFile(file: ModFile, mod: Mod, report: Report): void {
  if (file.kind === "table" && !isGameTable(mod, file.name)) return;
  const { unreadable } = file.content;
  if (unreadable?.kind === "conflict-markers" || unreadable?.kind === "toml") return;
  const fault = unreadable
    ? { message: sentence(unreadable.reason), detail: unreadable.kind, isMild: unreadable.kind === "lfs-pointer" }
    : formatFault(file);
  if (fault) reportAt(file, unreadable?.line ?? 1, fault, report);
}

function formatFault(file: ModFile): Fault | undefined {
  const { table: game, skimmed } = file.content;
  const strings = skimmed ? undefined : file.strings;
  if (strings && strings.encoding !== "utf-8") {
    return { message: "The game reads string files only as UTF-8, and this one is not.", detail: "encoding" };
  }
  const stray = strings?.text.search(STRAY_BYTE) ?? -1;
  if (stray >= 0) {
    const { line } = positionsIn(strings!.text)(stray);
    const message = `The game reads string files only as UTF-8, and a character on line ${line} is not. Type it again.`;
    return { message, detail: "encoding" };
  }
  if (!game) return undefined;
  const { encoding, bom, lineEnds, columns } = game.table;
  if (columns.join("").trim() === "")
    return { message: "The file has no header. Is it empty by accident?", detail: "empty" };
  if (isUtf16(encoding)) {
    const message = 'The game cannot read UTF-16, which Excel calls "Unicode Text". Save it as "Text (Tab delimited)".';
    return { message, detail: "encoding" };
  }
  if (lineEnds[0] === "\r") {
    return {
      message: "Lines end as on an old Mac, which the game cannot read. Save it with Windows line ends.",
      detail: "lines",
    };
  }
  if (!bom) return undefined;
  const message = `The file starts with a byte order mark, which can hide the column "${columns[0]}" from the game.`;
  return { message, detail: "mark", isMild: true };
}

function lineOfTrailingComma(file: ModFile): number | undefined {
  if (file.content.skimmed) return file.content.skimmed.lineOfTrailingComma;
  const text = file.strings?.text ?? "";
  const [first] = trailingCommasIn(text);
  return first === undefined ? undefined : positionsIn(text)(first).line;
}

export const noTrailingCommas: StateRule = {
  name: "File/NoTrailingCommas",
  action: "warn",
  checks: (mod) =>
    stringFileChecks(mod, (file, report) => {
      const line = lineOfTrailingComma(file);
      const message = 'A comma before a closing bracket stops most JSON tools. "d2git lint --fix" removes it.';
      if (line !== undefined) reportAt(file, line, { message }, report);
    }),
};
