// Puts a question into people's words, for the terminal and the window alike.
import { isOffered, type Dispute, type Outcome, type Way } from "./dispute.js";
import type { Group } from "./groups.js";
import type { Side, Sides, Version } from "./versions.js";

/** Who stands behind each side, as the subject of a sentence: "you", "Anna", "the new patch". */
export type People = Sides<string>;

export interface WordedChoice extends Required<Outcome> {
  answer: Way;
  /** What a disputed cell, slot or list would hold. */
  value?: string | undefined;
}

export interface WordedQuestion {
  id: string;
  title: string;
  reason?: string | undefined;
  choices: WordedChoice[];
  /** What a typed value would become, if one is possible. */
  typed?: string | undefined;
  /** The ids of a group's disputes. Each can be answered by itself, and the group's answer then passes it by. */
  members?: string[];
}

const WAYS: readonly Way[] = ["ours", "theirs", "blend", "both", "base", "only ours", "only theirs"];

/** For a reason or a note, which call the sides "ours" and "theirs". */
export const inPeoplesWords = (text: string, people: People): string =>
  text.replace(/(?<![\w-])(ours|theirs)\b/g, (side) => people[side as Side]);

const whose = (person: string): string => (person === "you" ? "yours" : `${person}'s`);
const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function usualLabel(way: Way, people: People): string {
  if (way === "ours") return `Keep ${whose(people.ours)}`;
  if (way === "theirs") return `${people.theirs === "you" ? "Keep" : "Take"} ${whose(people.theirs)}`;
  if (way === "blend")
    return `Apply ${people.theirs === "you" ? "your" : whose(people.theirs)} edit to ${whose(people.ours)}`;
  return way === "base" ? "Go back to what it was" : "Keep both";
}

export function wordQuestion({ id, cause, disputes }: Group, people: People): WordedQuestion {
  if (!cause) return wordDispute(disputes[0]!, people);
  const sample = disputes[0]!;
  const ways = waysOf(sample).filter((way) => !way.startsWith("only") && way !== "base");
  return {
    id,
    title: capitalized(inPeoplesWords(`${cause.before} ${disputes.length} ${cause.after}`, people)),
    choices: ways
      .filter((way) => disputes.every((dispute) => isOffered(dispute, way)))
      .map((way) => {
        const { label, does } = wordChoice(sample, way, people);
        const isShared = disputes.every((dispute) => dispute.ways?.[way]?.label === sample.ways?.[way]?.label);
        return {
          answer: way,
          label: isShared ? label : usualLabel(way, people),
          does: `For example, in ${titleOf(sample)}: ${does}`,
        };
      }),
    members: disputes.map((dispute) => dispute.id),
  };
}

/** Also for one dispute of a group that was opened. */
export function wordDispute(dispute: Dispute, people: People): WordedQuestion {
  const { id, reason, typed } = dispute;
  return {
    id,
    title: titleOf(dispute),
    reason: reason && inPeoplesWords(reason, people),
    choices: waysOf(dispute).map((way) => wordChoice(dispute, way, people)),
    typed: typed && inPeoplesWords(typed, people),
  };
}

/** Where both sides' ways do the same, it is shown once. */
const waysOf = (dispute: Dispute): Way[] =>
  WAYS.filter((way) => isOffered(dispute, way) && (way !== "theirs" || !isOneWay(dispute)));

const isOneWay = ({ ways }: Dispute): boolean => ways?.ours !== undefined && ways.ours === ways.theirs;

const titleOf = ({ row, column }: Dispute): string =>
  row === undefined ? `Column ${column}` : column === undefined ? row : `${row} > ${column}`;

function wordChoice(dispute: Dispute, way: Way, people: People): WordedChoice {
  const outcome = dispute.ways?.[way];
  const value = dispute.values[way as Version];
  return {
    answer: way,
    label: outcome?.label ? inPeoplesWords(outcome.label, people) : usualLabel(way, people),
    does: outcome ? inPeoplesWords(outcome.does, people) : outcomeOf(dispute, value!),
    value: dispute.kind === "cell" ? value : undefined,
  };
}

function outcomeOf({ kind, row, column }: Dispute, value: string): string {
  if (value === "") return "It is left empty.";
  if (kind === "cell") return `It becomes ${value}`;
  if (value === "deleted") return `${kind === "column" ? `The column ${column}` : (row ?? "It")} is deleted.`;
  if (value === "the whole file") return "The whole file is taken from there, and the other's edits to it are dropped.";
  if (/^(first$|after )/.test(value)) return `It stands ${value}.`;
  return value === "as it was" ? "Both edits are dropped." : `It will be: ${value}`;
}
