import { unquote } from "../formats/table/cells.js";
import type { Mod } from "../mod/mod.js";
import { ENGLISH, GameText } from "../mod/strings/text.js";
import type { GameRow } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";
import { displayLines, plainText } from "./color.js";
import { eitherOf, format, hasPlaceholder, words, type Argument } from "./format.js";
import { GameTables } from "./game-tables.js";
import { findStandIns } from "./stand-ins.js";
import { namesOfType } from "./type-names.js";

export interface TooltipOptions {
  language?: string | undefined;
  /** The modder's own words, by their path in d2rlint's `localizedStrings`, such as "other.setNItems". */
  wording?: ReadonlyMap<string, string> | undefined;
}

/** The tables and strings behind a tooltip, and the names that they give things. */
export class GameData extends GameTables {
  readonly text: GameText;
  /** The lines of stats already put in words, since items have many in common. */
  readonly knownLines = new WeakMap<object, string[]>();
  private readonly wording: ReadonlyMap<string, string>;
  private readonly baseNames = new Map<GameRow, string>();
  private readonly skillNames = new Map<string | number, string>();
  private readonly namesByType = new Map<string, string[]>();
  private foundStandIns: Map<string, string> | undefined;

  constructor(mod: Mod, { language, wording = new Map() }: TooltipOptions = {}) {
    super(mod);
    this.text = new GameText(mod.workspace, language);
    this.wording = new Map([...wording].map(([path, text]) => [path.toLowerCase(), text]));
  }

  /** Templates for the strings of stats. Among Resurrected's own strings, a missing one is a fault and shows its key. */
  get standIns(): ReadonlyMap<string, string> {
    return (this.foundStandIns ??= this.text.hasJson ? new Map() : findStandIns(this));
  }

  /** Whether there are words for a key that describes a stat. */
  hasTemplate(key: string): boolean {
    return this.text.find(key) !== undefined || this.standIns.has(key);
  }

  /** A stat's string, its stand-in, or else the key. */
  template(key: string): string {
    const text = this.text.get(key);
    return (this.text.missing.has(key) && this.standIns.get(key)) || text;
  }

  /** What the modder wants said where the game has no string. */
  ownWords(path: string): string | undefined {
    return this.wording.size === 0 ? undefined : this.wording.get(path.toLowerCase());
  }

  /**
   * A string that the game's code asks for, rather than a table. `english` stands in where it is absent, and gives
   * the layout for legacy strings such as "Defense:", which leave it to the code to add the values.
   */
  phrase(key: string, english: string, ...values: Argument[]): string {
    const found = this.text.find(key);
    if (found === undefined) return format(english, ...values);
    if (hasPlaceholder(found) || !hasPlaceholder(english)) return format(found, ...values);
    const layout = english.slice(english.search(/\(?%/)).replace(" to ", ` ${this.text.find("ItemStast1k") ?? "to"} `);
    return words(found, format(layout, ...values));
  }

  /** A name on one line. Mods add lines of advice to names; `hint` is the table's own word for the thing. */
  name(cell: string, hint: string = cell): string {
    const key = unquote(cell);
    const lines = displayLines(this.text.get(key));
    if (this.text.isEmpty) return unquote(hint).trim() || key;
    if (lines.length < 2) return lines[0] ?? key;
    const hintWords = hint.toLowerCase().split(/\W+/).filter(Boolean);
    const scores = displayLines(this.text.find(key, ENGLISH) ?? "").map((line) => {
      const lineWords = plainText(line).toLowerCase().split(/\W+/);
      return hintWords.filter((word) => lineWords.includes(word)).length - lineWords.length / 100;
    });
    return lines[scores.indexOf(Math.max(...scores))] ?? lines[0]!;
  }

  baseName(base: GameRow): string {
    return remember(this.baseNames, base, () => this.name(base.get("namestr") || base.get("code"), base.get("name")));
  }

  /** The name of a base item, or else the code itself. */
  itemName(code: string): string {
    const base = this.items.base(code);
    return base ? this.baseName(base) : code;
  }

  /** The lines that a mod adds to a name, without those that only decorate it. */
  linesBesideName(cell: string, name: string): string[] {
    const text = this.text.find(unquote(cell)) ?? "";
    if (!text.includes("\n")) return [];
    const isWords = (line: string): boolean => /^[^~*].*\p{L}{2}/u.test(plainText(line));
    return displayLines(text).filter((line) => line !== name && isWords(line));
  }

  /** Several, for a type that only gathers a few others. */
  typeNames(code: string): string[] {
    return remember(this.namesByType, code, () => {
      const own = this.ownWords(`itemTypes.${code}`);
      return own === undefined ? namesOfType(this, code) : [own];
    });
  }

  typeName(code: string): string {
    return eitherOf(this.typeNames(code));
  }

  skillName(reference: string | number): string {
    return remember(this.skillNames, reference, () => this.findSkillName(reference));
  }

  private findSkillName(reference: string | number): string {
    const skill = this.skill(reference);
    if (!skill) return typeof reference === "number" ? `skill ${reference}` : reference;
    const key = this.skillNameKey(reference);
    return key ? this.name(key, skill.get("skill")) : skill.get("skill");
  }

  skillNameKey(reference: string | number): string | undefined {
    return this.mod
      .names("skillDescription")
      .row(this.skill(reference)?.get("skilldesc") ?? "")
      ?.get("str name");
  }

  /** "Sorceress", for "sor". */
  nameOfClass(code: string): string {
    const name = this.mod.names("playerClass").row(code)?.get("player class") || this.playerClass(code)?.get("class");
    return name ? plainText(this.text.find(name) ?? name) : code;
  }

  /** "(Sorceress Only)", or "" for no class. */
  classOnly(code: string): string {
    const key = this.playerClass(code)?.get("strclassonly");
    if (key) return this.template(key);
    const name = this.mod.names("playerClass").row(code)?.get("player class") || code;
    return name && `(${name} Only)`;
  }
}
