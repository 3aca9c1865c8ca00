// A reworded string is told once, and not again in each tooltip that holds it.
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import { GameText } from "../../mod/strings/text.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { GameData } from "../game-data.js";
import { nameKeyOf, playerName } from "../player-names.js";
import { placeIn, type Entry } from "./entry.js";
import { descriptionKeyOf, flatText } from "./facts.js";
import { changedLines, lineFacts, type ChangedLine } from "./lines.js";

/** Asks one text, and where that lacks a key, another. */
class LayeredText extends GameText {
  constructor(
    mod: Mod,
    private readonly layers: readonly [GameText, GameText],
    private readonly asked?: Set<string>,
  ) {
    super(mod.workspace, layers[0].language);
  }

  override get languages(): string[] {
    return [...new Set(this.layers.flatMap(({ languages }) => languages))];
  }

  override get isEmpty(): boolean {
    return this.layers.every(({ isEmpty }) => isEmpty);
  }

  override get hasJson(): boolean {
    return this.layers.some(({ hasJson }) => hasJson);
  }

  override find(key: string, language?: string): string | undefined {
    this.asked?.add(key);
    return this.layers[0].find(key, language) ?? this.layers[1].find(key, language);
  }

  override findById(id: number): string | undefined {
    return this.layers[0].findById(id) ?? this.layers[1].findById(id);
  }
}

class Worded extends GameData {
  override readonly text: GameText;

  constructor(mod: Mod, layers: readonly [GameText, GameText], asked?: Set<string>) {
    super(mod);
    this.text = new LayeredText(mod, layers, asked);
  }
}

const PLACE = placeIn("Text", "", "texts");

/** With "X" for each value that the game fills in. */
const shown = (text: string | undefined, joint?: string): string =>
  flatText(text ?? "", joint)
    .replace(/%%|%(\+?)[dius\d]/g, (placeholder, plus = "") => (placeholder === "%%" ? "%" : `${plus}X`))
    .replace(/\s+/g, " ");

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
    this.before = new Worded(before, [latest, old], this.asked);
    this.after = new Worded(after, [latest, old], this.asked);
    this.asItWas = new Worded(before, [old, latest], this.asked);
    const files = paths.size > 0 ? [before, after].flatMap((mod) => mod.files(STRINGS)) : [];
    this.keys = [...new Set(files.flatMap((file) => (paths.has(file.origin.path) && file.content.keys) || []))];
    this.reworded = new Set(this.keys.filter((key) => this.isReworded(key)));
  }

  get areAny(): boolean {
    return this.reworded.size > 0;
  }

  /** Whether a thing's name or description was reworded. */
  touches(row: GameRow): boolean {
    return this.areAny && this.keysOf(this.after, row).some((key) => this.reworded.has(key));
  }

  /** What became of a thing's name, and of the text that goes with it. */
  linesFor(before: GameRow, after: GameRow): ChangedLine[] {
    const [oldName = "", name = ""] = [playerName(this.asItWas, before), playerName(this.after, after)];
    const [oldKeys, keys] = [this.keysOf(this.asItWas, before), this.keysOf(this.after, after)];
    for (const key of keys) this.told.add(key);
    const besideName = (data: GameData, key: string, own: string): string[] =>
      flatText(data.text.find(key) ?? "", "\n")
        .split("\n")
        .filter((line) => /\p{L}{2}/u.test(line) && !own.includes(line));
    const changed = (lead: string, old = "", latest = ""): ChangedLine[] =>
      old === latest ? [] : [{ lead, before: old || "none", after: latest || "none", tail: "" }];
    return [
      ...changed("Renamed: ", oldName, name),
      ...changedLines(
        lineFacts(besideName(this.asItWas, oldKeys[0]!, oldName)),
        lineFacts(besideName(this.after, keys[0]!, name)),
      ),
      ...changed(
        "Description: ",
        shown(this.asItWas.text.find(oldKeys[1] ?? "")),
        shown(this.after.text.find(keys[1] ?? "")),
      ),
    ];
  }

  /** The rewordings that no thing has told of. */
  entries(): Entry[] {
    return this.keys.flatMap((key): Entry[] => {
      if (!this.reworded.has(key) || this.told.has(key)) return [];
      const [before, after] = this.texts.map((text) => `“${shown(text.find(key), " / ")}”`) as [string, string];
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

  private keysOf(data: GameData, row: GameRow): string[] {
    return [nameKeyOf(data, row), ...(row.owner.name === "skills" ? [descriptionKeyOf(data, row)] : [])];
  }

  private isReworded(key: string): boolean {
    const [was, is] = this.texts.map((text) => text.find(key));
    return was !== undefined && is !== undefined && was !== is && shown(was) !== shown(is);
  }
}
