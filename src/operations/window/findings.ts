// The findings that a commit of the files on disk would bring, each with its row.
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { readSheet } from "../../formats/kind.js";
import type { Sheet } from "../../formats/sheet.js";
import { parseTable } from "../../formats/table/table.js";
import type { Finding } from "../../lint/finding.js";
import { foldFindings } from "../../lint/report/fold.js";
import { readFileIfPresent } from "../../platform/disk.js";
import { fingerprintOf } from "../../platform/fingerprint.js";
import { remember } from "../../util/remember.js";
import { allowFindings } from "../lint/allow.js";
import { checkWorkTree } from "../lint/check.js";
import { repairFindings } from "../lint/repair.js";
import type { WithNotices } from "../outcome.js";
import { shownText } from "./edits.js";
import { changedMeanwhile } from "./shown-file.js";

export interface ShownFinding extends Pick<
  Finding,
  "id" | "severity" | "file" | "line" | "row" | "column" | "message"
> {
  /** Of the files that it and its repair are about. */
  version: string;
  /** The filled cells of its row, and its own. */
  cells: { column: string; value: string }[];
  /** How many more it stands for. */
  alike: number;
  repair: string | undefined;
  canAllow: boolean;
}

export interface Findings extends WithNotices {
  errors: number;
  total: number;
  /** Errors first. */
  first(count: number): ShownFinding[];
  repair(id: string, version: string): Promise<void>;
  allow(id: string, version: string): Promise<void>;
}

export async function readFindings(folder: string): Promise<Findings> {
  const { root, findings, notices } = await checkWorkTree(folder);
  const folded = foldFindings(findings).map(({ finding, alike, twins }) => ({
    finding,
    alike,
    all: [finding, ...alike, ...twins],
  }));
  const errors = folded.filter(({ finding }) => finding.severity === "error");
  const sorted = [...errors, ...folded.filter(({ finding }) => finding.severity !== "error")];
  const sheets = new Map<string, Sheet | undefined>();

  function versionOf(all: readonly Finding[]): string {
    const files = new Set(all.flatMap(({ file, repair }) => [file, repair?.file ?? file]));
    return fingerprintOf([...files].map((file) => fingerprintOf(readFileIfPresent(join(root, file)) ?? "")).join());
  }

  function asShown(id: string, version: string): Finding[] {
    const { all } = folded.find(({ finding }) => finding.id === id) ?? {};
    if (!all || versionOf(all) !== version) throw changedMeanwhile(all?.[0]!.file);
    return all;
  }

  return {
    notices,
    errors: errors.length,
    total: folded.length,
    first: (count) =>
      sorted.slice(0, count).map(({ finding, alike, all }) => {
        const { id, severity, file, line, row, column, message, repair, allowance } = finding;
        const cells = rowOf(
          finding,
          remember(sheets, file, () => sheetOf(root, file)),
        );
        const place = { file, line, row, column, cells };
        return {
          id,
          severity,
          message,
          ...place,
          version: versionOf(all),
          alike: alike.length,
          repair: repair?.description,
          canAllow: allowance !== undefined,
        };
      }),
    async repair(id, version) {
      const all = asShown(id, version);
      // The button names one repair, so it makes no other.
      const ids = all
        .filter(({ repair }) => repair?.description === all[0]!.repair?.description)
        .map((each) => each.id);
      const { done, notices } = await repairFindings(root, { on: "work-tree", ids });
      if (done.length === 0) throw new InputError(notices.join("\n") || "there was nothing to repair");
    },
    async allow(id, version) {
      const { allowed } = await allowFindings(root, {
        on: "work-tree",
        ids: asShown(id, version).map((each) => each.id),
      });
      if (allowed.length === 0) throw new InputError("this cannot be recorded as deliberate");
    },
  };
}

function sheetOf(root: string, path: string): Sheet | undefined {
  try {
    const bytes = readFileIfPresent(join(root, path));
    return bytes && readSheet(path, bytes, parseTable(bytes));
  } catch (error) {
    // A finding may be that the file cannot be read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function rowOf({ line, column }: Finding, sheet: Sheet | undefined): ShownFinding["cells"] {
  const row = line === undefined ? undefined : sheet?.rows.findLast((_, at) => sheet.lineOf(at) <= line);
  const cells = row
    ?.split("\t")
    .map((cell, at) => ({ column: sheet!.columns[at] ?? "", value: shownText(sheet!, cell) }));
  return cells?.filter((cell) => cell.value !== "" || cell.column === column) ?? [];
}
