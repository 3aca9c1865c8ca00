import { mainModOf } from "../../diff/game-versions.js";
import { InputError } from "../../errors.js";
import { GameText } from "../../mod/strings/text.js";
import { listOf } from "../../text/terminal.js";
import { openMod } from "../open/open-mod.js";
import { compare, type CompareOptions } from "./compare.js";
import { PLAYER_FORMATS, reportOf, type Report, type ReportFormat } from "./report.js";

export interface NotesOptions extends CompareOptions {
  format: ReportFormat | "bbcode";
  /** In the game's words alone. */
  forPlayers?: boolean | undefined;
  /** Of the game's strings, in notes for players. */
  language?: string | undefined;
  title?: string | undefined;
  color?: boolean;
}

export interface Notes extends Report<string | Uint8Array> {
  /** The files with changes that notes for players only count. The full notes show them. */
  countedPaths: string[];
}

/** What changed between two versions, as one document: in full, or for players. */
export async function patchNotes(folder: string, options: NotesOptions): Promise<Notes> {
  const { format, forPlayers = false, language, title, color = false } = options;
  const playerFormat = PLAYER_FORMATS.find((known) => known === format);
  if (forPlayers && !playerFormat)
    throw new InputError(`notes for players are in ${listOf(PLAYER_FORMATS)}, not ${format}`);
  if (!forPlayers && (format === "bbcode" || language !== undefined))
    throw new InputError(
      `${language === undefined ? "BBCode" : "--language"} is for notes for players; add --for-players`,
    );

  const compared = compare(folder, options);
  options.onProgress?.("Writing the notes");
  const report = forPlayers
    ? (await import("./for-players.js")).playerReport(compared, playerFormat!, { title, language })
    : { ...(await reportOf(compared, format as ReportFormat, { color, title })), countedPaths: [] };
  return { ...report, notices: [...compared.notices, ...report.notices] };
}

/** Those that `language` can be, such as "enUS". */
export const languagesOf = (folder: string): string[] => new GameText(mainModOf(openMod(folder)).workspace).languages;
