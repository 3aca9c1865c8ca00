import { differ } from "../../diff/file-diff.js";
import { playersBbcode, playersHtml, playersMarkdown } from "../../diff/players/formats.js";
import { playerNotes, type PlayerOptions } from "../../diff/players/notes.js";
import { InputError } from "../../errors.js";
import { kindOf } from "../../formats/kind.js";
import { NO_FILES } from "../../mod/files/source.js";
import { pageAssets } from "../../platform/page-assets.js";
import { countOf } from "../../text/terminal.js";
import { treesOf, type Compared } from "./compare.js";
import type { PlayerFormat, Report } from "./report.js";

/** Pictures, sounds and maps. A .bin file only repeats its table. */
const OTHER_GAME_FILE = /(^|\/data\/|^data\/)(global|hd|local)\/(?!.*\.(txt|bin)$)/i;

export interface PlayerReport extends Report<string> {
  /** The files with changes that it only counts. */
  countedPaths: string[];
}

export function playerReport(
  compared: Compared,
  format: PlayerFormat,
  options: Omit<PlayerOptions, "otherFiles">,
): PlayerReport {
  if (compared.files.length > 0 && Object.values(compared.sides).every(({ source }) => source === NO_FILES))
    throw new InputError("notes for players need two versions of the whole mod, not two files");
  const { notices, ...trees } = treesOf(compared);
  const notes = playerNotes(compared, trees, { ...options, otherFiles: countOtherFiles(compared) });
  const count = notes.chapters
    .flatMap(({ sections }) => sections)
    .reduce((sum, { entries }) => sum + entries.length, 0);
  return {
    document:
      format === "html"
        ? playersHtml(notes, pageAssets("notes"))
        : (format === "bbcode" ? playersBbcode : playersMarkdown)(notes),
    summary: `${countOf(count, "entry", "entries")} for players.`,
    notices: [...notices, ...notes.notices],
    countedPaths: notes.countedPaths,
  };
}

function countOtherFiles({ sides, isWanted }: Compared): number {
  const [before, after] = [sides.before.source, sides.after.source];
  const [oldPaths, newPaths] = [before, after].map(({ paths }) => {
    const others = paths.filter((path) => OTHER_GAME_FILE.test(path) && !kindOf(path) && isWanted(path));
    return new Map(others.map((path) => [path.toLowerCase().replace(/^.*\/(?=data\/)/, ""), path]));
  }) as [Map<string, string>, Map<string, string>];
  return [...new Set([...oldPaths.keys(), ...newPaths.keys()])].filter((name) => {
    const [was, is] = [oldPaths.get(name), newPaths.get(name)];
    if (was === undefined || is === undefined) return true;
    const [oldId, newId] = [before.contentId?.(was), after.contentId?.(is)];
    if (oldId !== undefined || newId !== undefined) return oldId !== newId;
    return differ({ before: before.read(was), after: after.read(is) });
  }).length;
}
