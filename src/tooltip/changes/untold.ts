// Whether the lines tell all of a row's change. What they do not is counted, so that no difference is hidden.
import { unquote } from "../../formats/table/cells.js";
import { expand } from "../../game/schema/pattern.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { GameRow } from "../../mod/table/game-table.js";
import { isSame } from "../format.js";
import type { GameData } from "../game-data.js";
import { nameKeyOf } from "../player-names.js";
import { hasTooltips } from "../rows.js";
import type { Stat } from "../stat.js";
import { columnFacts, labelOf } from "./columns.js";
import { isToldInDrops } from "./drops.js";
import { factsOf, isUnknown, tooltipOf } from "./facts.js";
import { changedLines, type Fact } from "./lines.js";
import type { RowPair, Versions } from "./versions.js";

/** Stats without a line of their own that are part of another. */
const SHOWN_ELSEWHERE = /(min|max)dam|length$|ethereal|numsockets|durability$|levelreq/;

/** Of the rows that are a part of a skill or monster, the columns that its lines are made from. */
const SHOWN_BY_USER: Record<string, RegExp> = {
  missiles: /^(e(min|max|len|type)|(min|max)(e?lev|damage)|elevlen|e?dmgsympercalc|hitshift)/,
  skilldesc: /^(desc|dsc|str )/,
  monprop: /^(prop|par|min|max)/,
};

/** `facts` are those of the new row, if any line changed. */
export function isAllWorded(versions: Versions, before: GameRow, after: GameRow, facts: Fact[] | undefined): boolean {
  const table = after.owner.name;
  const holder = TABLES_WITH_PROPERTIES.find((each) => each.table === table);
  const slots = holder ? expand(holder.patterns) : [];
  const columns = versions.changedColumns(before, after);
  const holdsName = (data: GameData, row: GameRow, column: string): boolean =>
    unquote(row.get(column)) === nameKeyOf(data, row);
  const showsIn = (latest: Fact[], column: string): boolean =>
    changedLines(factsOf(versions.after, withCell(after, column, before.get(column))), latest).length > 0;
  const isWorded = (column: string): boolean =>
    slots.includes(column) ||
    isToldInDrops(before, after, column) ||
    (/^(enabled|disabled|spawnable)$/.test(column) && hasTooltips(table)) ||
    (holdsName(versions.before, before, column) && holdsName(versions.after, after, column)) ||
    (labelOf(after, column) === undefined
      ? facts !== undefined && showsIn(facts, column)
      : hasOwnLine(versions, before, after, column));
  const hasSlots = columns.some((column) => slots.includes(column));
  return columns.every(isWorded) && (!hasSlots || areSameUnseen(versions, before, after, facts === undefined));
}

/** For a missile, a description or a list of properties, whose user has an entry. */
export function isToldByUser(versions: Versions, { before, after }: Partial<RowPair> = {}): boolean {
  if (!before || !after) return true;
  const flies = before.integer("vel") > 0 && after.integer("vel") > 0;
  const isWorded = (column: string): boolean =>
    SHOWN_BY_USER[after.owner.name]!.test(column) ||
    (flies &&
      (column === "maxvel" ? after.get(column) === after.get("vel") : hasOwnLine(versions, before, after, column)));
  return versions.changedColumns(before, after).every(isWorded);
}

function hasOwnLine(versions: Versions, before: GameRow, after: GameRow, column: string): boolean {
  const label = labelOf(after, column);
  const factsIn = (data: GameData, row: GameRow): Fact[] => columnFacts(data, row, label ?? "");
  return changedLines(factsIn(versions.before, before), factsIn(versions.after, after)).length > 0;
}

/** Whether an item's hidden properties stayed. Where no line changed, any change of a property is hidden. */
function areSameUnseen(versions: Versions, before: GameRow, after: GameRow, isAllUnseen: boolean): boolean {
  const unseenIn = (data: GameData, row: GameRow): { stats: Stat[]; unknown: string } => {
    const blocks = tooltipOf(data, row)?.blocks ?? [];
    const isUnseen = ({ name }: Stat): boolean =>
      isAllUnseen || (data.statFacts(name).func === 0 && !SHOWN_ELSEWHERE.test(name));
    return {
      stats: blocks.flatMap(({ stats }) => stats).filter(isUnseen),
      unknown: blocks.flatMap(({ lines }) => lines.filter(isUnknown)).join(),
    };
  };
  const [was, is] = [unseenIn(versions.before, before), unseenIn(versions.after, after)];
  // A skill's number moves when rows come in above it.
  const earlierNumber = (param: Stat["param"]): number | undefined => {
    const skill = versions.after.skill(param);
    return skill && versions.earlier(skill)?.number;
  };
  const stayed = (stat: Stat): boolean =>
    was.stats.some(
      ({ name, param, value }) =>
        name === stat.name &&
        isSame(value, stat.value) &&
        (param === stat.param || param === earlierNumber(stat.param)),
    );
  return was.unknown === is.unknown && was.stats.length === is.stats.length && is.stats.every(stayed);
}

/** The row with one cell put back, to see whether any line depends on it. */
function withCell(row: GameRow, column: string, cell: string): GameRow {
  const at = row.owner.columnIndex(column);
  const text = row.cells.map((own, nth) => (nth === at ? cell : own)).join("\t");
  const changed = new GameRow(row.owner, text, row.index, row.number);
  changed.split();
  return changed;
}
