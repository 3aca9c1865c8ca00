// What the pull request commands say, written once for a terminal and for Markdown.
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import type { Finding } from "../../lint/finding.js";
import { tallyOfCauses } from "../../lint/report/causes.js";
import { causesOf } from "../../lint/report/causes.js";
import { cellOf, placeOf } from "../../lint/report/text.js";
import { placeOfDispute, showValue } from "../../merge/dispute.js";
import { countOf } from "../../text/terminal.js";
import type { Review, WrongRow } from "./review.js";
import type { Obstacle } from "./trial-merge.js";
import type { Update } from "./update.js";

/** Only `items` hold users' text. Backticks in `text` enclose something to type. */
export interface Section {
  heading: string;
  text?: string;
  items?: Item[];
}

export interface Item {
  place: string;
  text: string;
}

const LONGEST_VALUE = 80;
const UPDATE = "`d2git pr update` merges the base into the branch cell by cell, and pushes the result.";

const HOW_TO_SETTLE: Section = {
  heading: "How to settle them",
  text:
    "In a clone that has d2git, check out this branch and merge the base into it. " +
    "Run `d2git resolve --first theirs` to answer each dispute, then commit and push.",
};

export const VERDICTS: Record<Review["verdict"], Section> = {
  clean: { heading: "GitHub can merge this branch", text: "Its merge gives the same rows as d2git's." },
  "needs-d2git": { heading: "GitHub cannot merge this branch, but d2git can", text: UPDATE },
  wrong: {
    heading: "GitHub's merge would be wrong",
    text: `It sees no conflict, so update the branch first. ${UPDATE}`,
  },
  disputed: { heading: "This branch needs a person", text: "Neither GitHub nor d2git can merge it without asking." },
};

/** The verdict, and all that is not a finding. */
export const mergeSections = ({ verdict, wrongRows, obstacles, settings }: Review): Section[] => [
  ...(settings.length > 0 ? [settingsSection(settings)] : []),
  { ...VERDICTS[verdict], items: wrongRows.map(wrongRowItem) },
  ...obstacleSections(obstacles),
];

export const findingSections = ({ findings, mergeFindings, verdict }: Review): Section[] => [
  findings.length > 0
    ? findingSection("The branch brings", findings)
    : { heading: "The branch brings no new findings" },
  ...(mergeFindings.length > 0
    ? [findingSection(`Merging it ${verdict === "wrong" ? "on GitHub " : ""}would bring`, mergeFindings)]
    : []),
];

export const failureSection = (reason: string): Section => ({
  heading: "d2git could not check this branch",
  text: "Nothing is known of it until this is mended.",
  items: [{ place: "The cause", text: reason }],
});

const settingsSection = (settings: readonly string[]): Section => ({
  heading: "This branch changes how it is checked",
  text: "The findings below follow its own d2git.toml, so read that first. A fallback outside the repository stays the base's.",
  items: settings.map((text) => ({ place: CONFIG_FILE, text })),
});

export function updateSections({ outcome, baseName, branchName, obstacles, notes, findings }: Update): Section[] {
  const found = findings.length > 0 ? [findingSection("The merge brings", findings)] : [];
  const refusal = (text: string): Section => ({ heading: "Nothing was pushed", text });
  if (outcome === "up-to-date") return [{ heading: "The branch already has all of the base" }];
  if (outcome === "disputed") return [refusal("The merge needs a person."), ...obstacleSections(obstacles)];
  if (outcome === "errors")
    return [...found, refusal("Merge the base into the branch in a clone, mend the errors, and push.")];
  const items = [
    { place: branchName, text: `now has ${baseName}` },
    ...notes.map(({ path, text }) => ({ place: path, text })),
  ];
  const legend = notes.length > 0 && { text: 'Below, "ours" is the base and "theirs" is the branch.' };
  return [{ heading: "Merged and pushed", ...legend, items }, ...found];
}

function obstacleSections(obstacles: readonly Obstacle[]): Section[] {
  if (obstacles.length === 0) return [];
  return [{ heading: countOf(obstacles.length, "dispute"), items: obstacles.map(obstacleItem) }, HOW_TO_SETTLE];
}

function obstacleItem({ path, dispute }: Obstacle): Item {
  const { row, column, reason, values } = dispute;
  const sides = Object.entries({ base: values.ours, branch: values.theirs }).flatMap(([side, value]) =>
    value === undefined ? [] : [`the ${side} has ${showValue(value, LONGEST_VALUE)}`],
  );
  const place = (row ?? column) === undefined ? path : `${path}: ${placeOfDispute(dispute)}`;
  return { place, text: [reason, sides.join(", and ")].filter(Boolean).join("; ") };
}

function wrongRowItem({ path, row, status, columns }: WrongRow): Item {
  const whole = { added: "would be there once too often", removed: "would be missing" };
  const text = status === "added" || status === "removed" ? whole[status] : `would have a wrong ${columns.join(", ")}`;
  return { place: `${path}: ${row}`, text };
}

function findingSection(lead: string, findings: readonly Finding[]): Section {
  const causes = causesOf(findings);
  const items = causes.map((cause) => ({
    place: [placeOf(cause), cellOf(cause)].filter(Boolean).join(": "),
    text: `${cause.severity === "error" ? "Error" : "Warning"}: ${cause.message}`,
  }));
  return { heading: `${lead} ${tallyOfCauses(causes)}`, items };
}
