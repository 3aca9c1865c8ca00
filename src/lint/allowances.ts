// Which findings the [[allow]] sections of d2git.toml cover.
import { areSameAllowance, type Allowance } from "../formats/config/allowance.js";
import { fileNameOf } from "../formats/paths.js";
import { unquote } from "../formats/table/cells.js";
import { groupBy } from "../util/group-by.js";

/** As much of a finding as an allowance can name. */
type Subject = Omit<Allowance, "table"> & { file: string; detail?: string | undefined };

/** A value is deliberate wherever its column has it. Where the value says little, the row is named too. */
export function allowanceFor({ rule, file, row, column, value }: Subject, isAboutRows = false): Allowance {
  const needsRow = isAboutRows || !value?.trim();
  return { rule, table: fileNameOf(file), row: needsRow ? row : undefined, column, value: value && unquote(value) };
}

function covers({ table, row, column, value }: Allowance, subject: Subject): boolean {
  const isIn = (name: string): boolean => `/${subject.file}`.toLowerCase().endsWith(`/${name}`.toLowerCase());
  // With no column, the value may be a name within the cell.
  const texts = [subject.value ?? "", ...(column === undefined && subject.detail ? [subject.detail] : [])];
  return (
    (value === undefined || texts.some((text) => unquote(value) === unquote(text))) &&
    (row === undefined || row === subject.row) &&
    (column === undefined || column.toLowerCase() === subject.column?.toLowerCase()) &&
    (table === undefined || isIn(table.replaceAll("\\", "/")) || isIn(`${table}.txt`))
  );
}

/** The allowance of a cause names the edit, and not the cells of its echoes. */
const takes = (allowance: Allowance, subject: Subject & { allowance?: Allowance | undefined }): boolean =>
  subject.allowance !== undefined && (covers(allowance, subject) || areSameAllowance(allowance, subject.allowance));

/** The findings that no allowance covers, and the allowances that cover none. Damage is never covered. */
export function applyAllowances<Found extends Subject & { allowance?: Allowance | undefined; origin?: unknown }>(
  findings: readonly Found[],
  allowances: readonly Allowance[],
): { kept: Found[]; unused: Allowance[] } {
  const byRule = groupBy(allowances, ({ rule }) => rule);
  const unused = new Set(allowances);
  const kept = findings.filter((finding) => {
    const covering = byRule
      .get(finding.rule)
      ?.filter((it) => (finding.origin || covers(it, finding)) && takes(it, finding));
    covering?.forEach((allowance) => unused.delete(allowance));
    return !covering?.length;
  });
  return { kept, unused: [...unused] };
}
