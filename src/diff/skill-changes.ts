// What an edit to skills.txt, skilldesc.txt or missiles.txt does to each skill, as a player would see it.
import { NONE } from "../align/matching.js";
import { SHOWN_LEVELS } from "../tooltip/changes/facts.js";
import { whoseText } from "../tooltip/changes/users.js";
import type { Tooltips } from "../tooltip/index.js";
import { skillEffect, type SkillEffect, type SkillLine } from "../tooltip/skills/index.js";
import type { InGameFinder } from "./html/in-game.js";
import type { FoldedDiff } from "./twins.js";

/** With the ends of the bands in which damage grows evenly. */
const PLOTTED_LEVELS = [1, 4, 8, 12, 16, 20, 22, 25, 28, 34, 40];
const TABLES = ["skills", "skilldesc", "missiles"];
/** A skill with no description and no damage has nothing to tell a player. */
const TELLING_COLUMNS = ["skilldesc", "etype", "maxdam"];

/** Each has a value for each of SHOWN_LEVELS, which is "" where that version has no such line. */
export interface LineChange {
  label: string;
  before: string[];
  after: string[];
}

export interface Curves {
  label: string;
  levels: number[];
  before: number[];
  after: number[];
}

export interface SkillChange {
  name: string;
  /** "Sorceress", "pet's skill, used by Cinder Imp", or "". */
  whose: string;
  /** Its index in the new skills.txt. */
  row: number;
  isNew: boolean;
  lines: LineChange[];
  caveats: string[];
  /** The first line that changed and grows with the level. A range counts as its middle. */
  curves(): Curves | undefined;
}

export interface Games {
  before: InGameFinder;
  after: InGameFinder;
}

/** The changed skills of each workspace, under the first of its files that can have changed them. */
export function skillChanges(files: readonly FoldedDiff[], games: Games): Map<FoldedDiff, SkillChange[]> {
  const found = new Map<FoldedDiff, SkillChange[]>();
  const done = new Set<Tooltips>();
  for (const table of TABLES) {
    for (const file of files) {
      const game = file.changes && file.status !== "removed" ? games.after(file.path) : undefined;
      if (game?.table !== table || done.has(game.data)) continue;
      done.add(game.data);
      const oldData = games.before(file.oldPath)?.inOtherWords().data;
      const skills = table === "skills" ? file : undefined;
      const isTwin = file.isFolded || game.data.mod.workspace.location.variant !== "";
      found.set(file, changesIn(skills, oldData, game.data, isTwin));
    }
  }
  return found;
}

/** `skills` is the diff of skills.txt, if that changed. A twin tells only of the rows that it shows. */
function changesIn(
  skills: FoldedDiff | undefined,
  before: Tooltips | undefined,
  after: Tooltips,
  isTwin: boolean,
): SkillChange[] {
  const edited = new Set(skills?.rows.map(({ to }) => to));
  const oldSkills = before?.mod.numbered("skills")[0]?.owner;
  return after.mod.numbered("skills").flatMap((skill) => {
    if (!edited.has(skill.index) && (isTwin || !skill.get("charclass"))) return [];
    if (!TELLING_COLUMNS.some((column) => skill.get(column))) return [];
    const from = skills?.changes!.alignment.rows.backward[skill.index] ?? skill.index;
    const old = from === NONE ? undefined : oldSkills?.rowAt(from);
    if (!old && !skills) return [];
    const effects = (levels: number[]): [SkillEffect | undefined, SkillEffect] => [
      old && skillEffect(before!, old, levels),
      skillEffect(after, skill, levels),
    ];
    const [was, is] = effects(SHOWN_LEVELS);
    const lines = pairLines(was, is);
    if (!lines.some(differs)) return [];
    const curves = (): Curves | undefined => curvesOf(pairLines(...effects(PLOTTED_LEVELS)), !old);
    return {
      name: is.name,
      whose: whoseText(after, skill),
      row: skill.index,
      isNew: !old,
      lines,
      caveats: is.caveats,
      curves,
    };
  });
}

export const differs = ({ before, after }: LineChange): boolean => before.join("\n") !== after.join("\n");

/** A line's place in skilldesc.txt may change, so it goes by its words. Synergies are listed only if they changed. */
function pairLines(before: SkillEffect | undefined, after: SkillEffect): LineChange[] {
  const unpaired = [...(before?.lines ?? [])];
  const take = (fits: (line: SkillLine) => boolean): SkillLine | undefined => {
    const at = unpaired.findIndex(fits);
    return at < 0 ? undefined : unpaired.splice(at, 1)[0];
  };
  const equals = after.lines.map((line) => take(({ texts }) => texts.join() === line.texts.join()));
  const pairs = after.lines.map((line, nth) => [equals[nth] ?? take(({ label }) => label === line.label), line]);
  const cellsOf = (line: SkillLine | undefined): string[] =>
    after.figures.map((_, nth) => line?.values[nth] || (line?.texts[nth] ? "yes" : ""));
  return [...pairs, ...unpaired.map((line) => [line, undefined])].flatMap(([old, latest]) => {
    const { label, part, values } = (latest ?? old)!;
    const change = { label, before: cellsOf(old), after: cellsOf(latest) };
    const saysNothing = part === "synergy" && (before ? !differs(change) : values.every((value) => value === ""));
    return saysNothing ? [] : change;
  });
}

function curvesOf(lines: readonly LineChange[], isNew: boolean): Curves | undefined {
  const middle = (value: string): number => {
    const [, least, most = least] = /^\+?(-?[\d.]+)(?:-([\d.]+))?/.exec(value) ?? [];
    return value === "" ? 0 : (Number(least) + Number(most)) / 2;
  };
  return lines
    .map(({ label, before, after }) => ({
      label: after.some((value) => /\d-\d/.test(value)) ? `${label}, on average,` : label,
      levels: PLOTTED_LEVELS,
      before: isNew ? [] : before.map(middle),
      after: after.map(middle),
    }))
    .find(
      ({ before, after }) =>
        [...before, ...after].every(Number.isFinite) &&
        before.join() !== after.join() &&
        [before, after].some((values) => new Set(values).size > 1),
    );
}

/** Whether a line is the same at every level, in both versions. */
export const isConstant = ({ before, after }: LineChange): boolean =>
  new Set(before).size === 1 && new Set(after).size === 1;
