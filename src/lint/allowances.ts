// Which findings the [[allow]] sections of d2git.toml cover.
import type { Allowance } from "../formats/config/allowance.js";
import { fileNameOf } from "../formats/paths.js";
import { unquote } from "../formats/table/cells.js";
import { groupBy } from "../util/group-by.js";

/** As much of a finding as an allowance can name. */
type Subject = Omit<Allowance, "table"> & { file: string };

/** A value is deliberate wherever its column has it. Where the value says little, the row is named too. */
export function allowanceFor({ rule, file, row, column, value }: Subject, isAboutRows = false): Allowance {
  const needsRow = isAboutRows || !value?.trim();
  return { rule, table: fileNameOf(file), row: needsRow ? row : undefined, column, value: value && unquote(value) };
}

function covers({ table, row, column, value }: Allowance, subject: Subject): boolean {
  const isIn = (name: string): boolean => `/${subject.file}`.toLowerCase().endsWith(`/${name}`.toLowerCase());
  return (
    (value === undefined || unquote(value) === unquote(subject.value ?? "")) &&
    (row === undefined || row === subject.row) &&
    (column === undefined || column.toLowerCase() === subject.column?.toLowerCase()) &&
    (table === undefined || isIn(table.replaceAll("\\", "/")) || isIn(`${table}.txt`))
  );
}

/** The findings that no allowance covers, and the allowances that cover none. Damage is never covered. */
export function applyAllowances<Found extends Subject & { allowance?: unknown }>(
  findings: readonly Found[],
  allowances: readonly Allowance[],
): { kept: Found[]; unused: Allowance[] } {
  const byRule = groupBy(allowances, ({ rule }) => rule);
  const unused = new Set(allowances);
  const kept = findings.filter((finding) => {
    const covering = byRule.get(finding.rule)?.filter((it) => covers(it, finding) && finding.allowance);
    covering?.forEach((allowance) => unused.delete(allowance));
    return !covering?.length;
  });
  return { kept, unused: [...unused] };
}
