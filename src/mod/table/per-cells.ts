import type { CellNumbers } from "./cell-index.js";
import type { GameRow, GameTable } from "./game-table.js";

interface Known<Answer> {
  index: number;
  answer: Answer;
}

/**
 * Remembers answers by what a row has in some columns, on which alone `answer` may depend. Large recipe tables repeat a few
 * combinations thousands of times.
 */
export function perCells<Answer>(
  table: GameTable,
  columns: readonly string[],
  answer: (row: GameRow) => Answer,
): (row: GameRow) => Answer {
  let lists: CellNumbers[] | undefined;
  const byHash = new Map<number, Known<Answer>>();
  return (row) => {
    // Rows are split where only a few are looked at, and scanning the whole table would cost more than it spares.
    if (row.isSplit) return answer(row);
    lists ??= columns.flatMap((name) => table.numbersOf(name) ?? []);
    const { index } = row;
    let hash = 0;
    for (let nth = 0; nth < lists.length; nth++) hash = (hash * 509 + lists[nth]![index]!) & 0xfffff;
    let known = byHash.get(hash);
    for (let nth = 0; known && nth < lists.length; nth++) {
      if (lists[nth]![index] !== lists[nth]![known.index]) known = undefined;
    }
    if (!known) byHash.set(hash, (known = { index, answer: answer(row) }));
    return known.answer;
  };
}
