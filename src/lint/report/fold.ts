// Folds findings that are alike, so that a long list fits a few screens.
import { groupBy } from "../../util/group-by.js";
import type { Finding } from "../finding.js";
import { columnFamily } from "../problem.js";

/** A finding to show, and the others that it stands for. */
export interface Folded {
  finding: Finding;
  alike: Finding[];
  /** The very same in `excel/base/`. */
  twins: Finding[];
}

/** Up to this many alike are each shown. */
export const MOST_ALIKE = 3;

/** What findings must share to be folded, from the finest likeness to the coarsest. */
const LIKENESSES: ((finding: Finding) => string)[] = [
  (it) => (it.cause ? `${it.file}\t${columnFamily(it.column)}\t${it.cause}` : it.id),
  ({ file, column }) => `${file}\t${columnFamily(column)}`,
  ({ file }) => file,
  () => "",
];

const IN_BASE_FOLDER = /(?<=(?:^|\/)excel\/)base\//i;
const isInBase = ({ file }: Finding): boolean => IN_BASE_FOLDER.test(file);

/** By finding, the one that only repeats it in `excel/base/`. Twins need not have a row on the same line. */
function twinsAmong(findings: readonly Finding[]): Map<Finding, Finding> {
  const keyOf = ({ severity, rule, file, row, column, value, message }: Finding): string =>
    [severity, rule, file.replace(IN_BASE_FOLDER, ""), row, column, value, message.replace(/line \d+/g, "")].join("\t");
  const inBase = groupBy(findings.filter(isInBase), keyOf);
  for (const group of inBase.values()) group.reverse();
  const twins = new Map<Finding, Finding>();
  for (const finding of inBase.size > 0 ? findings : []) {
    const twin = isInBase(finding) ? undefined : inBase.get(keyOf(finding))?.pop();
    if (twin) twins.set(finding, twin);
  }
  return twins;
}

export function withoutTwins(findings: readonly Finding[], twins = twinsAmong(findings)): readonly Finding[] {
  const repeats = new Set(twins.values());
  return repeats.size > 0 ? findings.filter((finding) => !repeats.has(finding)) : findings;
}

function foldedOf(group: readonly Finding[], twins: ReadonlyMap<Finding, Finding>): Folded {
  return { finding: group[0]!, alike: group.slice(1), twins: group.flatMap((finding) => twins.get(finding) ?? []) };
}

/** Each finding by itself, but with its twin. */
export function pairTwins(findings: readonly Finding[]): Folded[] {
  const twins = twinsAmong(findings);
  return withoutTwins(findings, twins).map((finding) => foldedOf([finding], twins));
}

/** Folds runs of one cause, and then ever more coarsely, warnings first, until at most `most` are left if it can. */
export function foldFindings(findings: readonly Finding[], most = Infinity): Folded[] {
  const twins = twinsAmong(findings);
  const single = withoutTwins(findings, twins);
  const keyAt = (step: number, index: number): string => {
    const finding = single[index]!;
    const level = finding.severity === "error" ? Math.floor(step / 2) : Math.ceil(step / 2);
    return `${finding.severity}\t${finding.rule}\t${LIKENESSES[level]!(finding)}`;
  };
  // Each group is a list of positions. Coarser ones are made of whole finer ones.
  let groups = [...groupBy(single.keys(), (index) => keyAt(0, index)).values()];
  const countShown = (): number => groups.reduce((sum, { length }) => sum + (length > MOST_ALIKE ? 1 : length), 0);
  for (let step = 1; countShown() > most && step <= 2 * (LIKENESSES.length - 1); step++) {
    groups = [...groupBy(groups, (group) => keyAt(step, group[0]!)).values()].map((parts) => parts.flat());
  }
  return groups
    .flatMap((group) => (group.length > MOST_ALIKE ? [group.sort((a, b) => a - b)] : group.map((index) => [index])))
    .sort((a, b) => a[0]! - b[0]!)
    .map((group) =>
      foldedOf(
        group.map((index) => single[index]!),
        twins,
      ),
    );
}
