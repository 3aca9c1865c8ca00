import { InputError } from "../../errors.js";
import { fileNameOf, folderOf } from "../../formats/paths.js";
import { parseStringFile } from "../../formats/strings/string-file.js";
import { parseTbl } from "../../formats/tbl/read.js";
import { TBL_FIRST_IDS } from "../../game/string-files.js";
import type { Workspace, WorkspaceFile } from "../files/workspace.js";
import { jsonStringFiles, tblStringFiles } from "./files.js";

export const ENGLISH = "enUS";

/** Legacy names a language by the folder that holds its .tbl files. */
const LANGUAGE_OF_FOLDER = new Map(
  Object.entries({
    eng: ENGLISH,
    chi: "zhTW",
    deu: "deDE",
    esp: "esES",
    fra: "frFR",
    ita: "itIT",
    jpn: "jaJP",
    kor: "koKR",
    pol: "plPL",
    por: "ptBR",
    rus: "ruRU",
  }),
);

/** Marks the gender and number of a noun, or each form of an adjective: "[fs]robuste[ms]robuster". */
const GRAMMAR_TAG = /\[(?:[mfn][sp]|[np]l|p)\]/;

/** One text per language. */
type Translations = Readonly<Record<string, unknown>>;

interface Strings {
  byKey: Map<string, Translations>;
  byId: Map<number, Translations>;
  languages: Set<string>;
  hasJson: boolean;
  unreadable: InputError[];
}

/** What the game displays for a string key, in one language. English stands in for a text that is not translated. */
export class GameText {
  /** The keys that `get` was asked for in vain. */
  readonly missing = new Set<string>();
  readonly language: string;
  private loaded: Strings | undefined;

  /** The language is a Resurrected code such as "deDE", or a legacy folder such as "deu". */
  constructor(
    private readonly workspace: Workspace,
    language: string = ENGLISH,
  ) {
    const code = /^([a-z]{2})[-_]?([a-z]{2})$/i.exec(language);
    this.language = code ? code[1]!.toLowerCase() + code[2]!.toUpperCase() : languageOfFolder(language);
  }

  get languages(): string[] {
    return [...this.strings.languages];
  }

  /** No string file could be read. */
  get isEmpty(): boolean {
    return this.strings.languages.size === 0;
  }

  /** Some strings are Resurrected's. */
  get hasJson(): boolean {
    return this.strings.hasJson;
  }

  /** Why string files were passed over. */
  get unreadable(): readonly InputError[] {
    return this.strings.unreadable;
  }

  /** The text, with its colour codes and placeholders; or else the key, which then counts as missing. */
  get(key: string): string {
    const text = this.find(key);
    if (text === undefined && key !== "") this.missing.add(key);
    return text ?? key;
  }

  find(key: string, language: string = this.language): string | undefined {
    return textIn(this.strings.byKey.get(key), language);
  }

  findById(id: number): string | undefined {
    return textIn(this.strings.byId.get(id), this.language);
  }

  private get strings(): Strings {
    return (this.loaded ??= loadStrings(this.workspace));
  }
}

const languageOfFolder = (folder: string): string => LANGUAGE_OF_FOLDER.get(folder.toLowerCase()) ?? folder;

function textIn(translations: Translations | undefined, language: string): string | undefined {
  const text = translations?.[language] || translations?.[ENGLISH];
  if (typeof text !== "string") return undefined;
  if (!text.includes("[")) return text;
  const [before = "", ...forms] = text.split(GRAMMAR_TAG);
  const masculine = text.split("[ms]")[1]?.split(GRAMMAR_TAG)[0];
  return before + (masculine ?? forms[0] ?? "");
}

function loadStrings(workspace: Workspace): Strings {
  const strings: Strings = { byKey: new Map(), byId: new Map(), languages: new Set(), hasJson: false, unreadable: [] };
  const load = (files: WorkspaceFile[], add: (strings: Strings, file: WorkspaceFile) => void): void => {
    for (const file of files) {
      try {
        add(strings, file);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        strings.unreadable.push(error);
      }
    }
  };
  load(jsonStringFiles(workspace), addJsonFile);
  strings.hasJson = strings.byKey.size > 0;
  load(tblStringFiles(workspace), addTblFile);
  return strings;
}

function addJsonFile({ byKey, byId, languages }: Strings, file: WorkspaceFile): void {
  for (const entry of parseStringFile(file.read(), file.path).entries) {
    const { Key: key, id } = entry;
    if (typeof key === "string" && !byKey.has(key)) byKey.set(key, entry);
    if (typeof id === "number" && !byId.has(id)) byId.set(id, entry);
    for (const name in entry) if (name !== "id" && name !== "Key") languages.add(name);
  }
}

function addTblFile({ byKey, byId, languages }: Strings, file: WorkspaceFile): void {
  const isLoose = !/(^|\/)lng\/[^/]+\/$/i.test(folderOf(file.path));
  const language = isLoose ? ENGLISH : languageOfFolder(fileNameOf(folderOf(file.path).slice(0, -1)));
  const firstId = TBL_FIRST_IDS.get(fileNameOf(file.path).toLowerCase());
  languages.add(language);
  for (const [index, { key, text }] of parseTbl(file.read(), file.path).entries()) {
    byKey.set(key, { [language]: text, ...byKey.get(key) });
    if (firstId !== undefined) byId.set(firstId + index, { [language]: text, ...byId.get(firstId + index) });
  }
}
