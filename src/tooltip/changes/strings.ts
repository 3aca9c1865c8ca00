// A reworded string is told once, and not again in each tooltip that holds it.
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import { GameText } from "../../mod/strings/text.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { displayLines, plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import { nameKeyOf, playerName } from "../player-names.js";
import { skillEffect } from "../skills/index.js";
import { placeIn, type Entry } from "./entry.js";

import { LentTooltips } from "./lent-text.js";
import { RENAMED, type ChangedLine } from "./lines.js";

const LEADS = { beside: "Text by its name: ", description: "Description: " };
const PLACE = placeIn("Text", "", "texts");

const linesOf = (text = ""): string[] => displayLines(text).map((line) => plainText(line).trim());

/** On one line, with "X" for each value that the game fills in. Resurrected writes only items' texts from the bottom up. */
function shown(text: GameText, key: string): string {
  const lines = linesOf(text.find(key));
  return (text.hasJson ? lines.reverse() : lines)
    .join(" ")
    .replace(/%%|%(\+?)[dius\d]/g, (placeholder, plus = "") => (placeholder === "%%" ? "%" : `${plus}X`))
    .replace(/\s+/g, " ");
}

/** The keys of its name; for a skill, then of its description and of the short forms of both. */
function keysOf(data: GameData, row: GameRow): string[] {
  const own = row.owner.name === "skills" ? data.mod.names("skillDescription").row(row.get("skilldesc")) : undefined;
  return [nameKeyOf(data, row), ...(own ? ["str long", "str short", "str alt"].map((column) => own.get(column)) : [])];
}

/** What the skill tree says of a skill, or "". */
export const descriptionOf = (data: GameData, row: GameRow): string =>
  row.owner.name === "skills" ? skillEffect(data, row, []).description.join(" / ") : "";

/** The strings of two versions of a mod. */
export class Rewordings {
  /** Both in the new version's words, so that only their tables tell them apart. */
  readonly before: GameData;
  readonly after: GameData;
  /** The old version in its own words. */
  readonly asItWas: GameData;
  private readonly texts: readonly [old: GameText, latest: GameText];
  private readonly keys: readonly string[];
  private readonly reworded: ReadonlySet<string>;
  private readonly told = new Set<string>();
  private readonly asked = new Set<string>();

  /** `paths` are those of the string files that differ. */
  constructor(before: Mod, after: Mod, paths: ReadonlySet<string>, language?: string) {
    const [old, latest] = (this.texts = [
      new GameText(before.workspace, language),
      new GameText(after.workspace, language),
    ]);
    this.before = new LentTooltips(before, [latest, old], this.asked);
    this.after = new LentTooltips(after, [latest, old], this.asked);
    this.asItWas = new LentTooltips(before, [old, latest], this.asked);
    const files = paths.size > 0 ? [before, after].flatMap((mod) => mod.files(STRINGS)) : [];
    this.keys = [...new Set(files.flatMap((file) => (paths.has(file.origin.path) && file.content.keys) || []))];
    this.reworded = new Set(this.keys.filter((key) => this.isReworded(key)));
  }

  get areAny(): boolean {
    return this.reworded.size > 0;
  }

  /** Whether a thing's name or description was reworded. */
  touches(row: GameRow): boolean {
    return this.areAny && keysOf(this.after, row).some((key) => this.reworded.has(key));
  }

  /** For a thing whose entry shows its texts. */
  markTold(data: GameData, row: GameRow): void {
    for (const key of keysOf(data, row)) this.told.add(key);
  }

  /** What became of a thing's name, and of the text that goes with it. */
  linesFor(before: GameRow, after: GameRow): ChangedLine[] {
    const wordsOf = (data: GameData, row: GameRow): Record<"name" | keyof typeof LEADS, string> => {
      const name = playerName(data, row) ?? "";
      const beside = linesOf(data.text.find(nameKeyOf(data, row))).filter(
        (line) => /\p{L}{2}/u.test(line) && !name.includes(line),
      );
      return { name, beside: beside.join(" / "), description: descriptionOf(data, row) };
    };
    const [was, is] = [wordsOf(this.asItWas, before), wordsOf(this.after, after)];
    const lines = (Object.keys(LEADS) as (keyof typeof LEADS)[]).flatMap((part) =>
      was[part] === is[part]
        ? []
        : { lead: LEADS[part], before: was[part] || "none", after: is[part] || "none", tail: "" },
    );
    return was.name === is.name
      ? lines
      : [{ lead: RENAMED, before: was.name || "nothing", after: "", tail: "" }, ...lines];
  }

  /** The rewordings that no thing has told of. */
  entries(): Entry[] {
    return [...this.reworded].flatMap((key): Entry[] => {
      if (this.told.has(key)) return [];
      const [before, after] = this.texts.map((text) => `“${shown(text, key)}”`) as [string, string];
      return [{ place: PLACE, status: "changed", subjects: [], lines: [{ lead: "", before, after, tail: "" }] }];
    });
  }

  /** How many strings changed in ways that the notes do not tell: in their colours, or in other languages. */
  get untold(): { here: number; elsewhere: number } {
    const [old, latest] = this.texts;
    const others = this.after.text.languages.filter((language) => language !== latest.language);
    const counts = { here: 0, elsewhere: 0 };
    for (const key of this.keys.filter((each) => !this.reworded.has(each))) {
      const [was, is] = [old.find(key), latest.find(key)];
      if (was === undefined || is === undefined) counts.here += Number(!this.asked.has(key) && was !== is);
      else if (was !== is) counts.here++;
      else if (others.some((language) => old.find(key, language) !== latest.find(key, language))) counts.elsewhere++;
    }
    return counts;
  }

  private isReworded(key: string): boolean {
    const [was, is] = this.texts.map((text) => text.find(key));
    return (
      was !== undefined && is !== undefined && was !== is && shown(this.texts[0], key) !== shown(this.texts[1], key)
    );
  }
}
