// What Excel does to a cell that it takes for a date, a large number or a formula.

const MONTH = "(?:Jan|Feb|M[aä]r|Mrz|Apr|Ma[yi]|Jun|Jul|Aug|Sep|O[ck]t|Nov|De[cz])";
/** What Excel makes of "1-3", "3/4", a long number, or a formula that starts with a sign. */
const MANGLED = [
  `\\d\\d?(?:[-/ ]|\\. ?)${MONTH}(?:[-/ ]\\d{2,4})?`,
  `${MONTH}[- ]\\d\\d`,
  "\\d\\d?[/.-]\\d\\d?[/.-](?:19|20)\\d\\d",
  "(?:19|20)\\d\\d[/-]\\d\\d?[/-]\\d\\d?",
  "\\d(?:[.,]\\d+)?E\\+\\d\\d",
  "#(?:NAME\\?|VALUE!|REF!|DIV/0!)",
].join("|");
const MANGLED_CELL = new RegExp(`^(?:${MANGLED})$`);

/** By its length and the code of its first character. All but "Jan-01" start with a digit or "#", which come before letters. */
export const mayBeMangled = (length: number, first: number): boolean =>
  length === "Jan-01".length || (length >= "1-Jan".length && first <= 0x39);

export const isMangledByExcel = (cell: string): boolean => MANGLED_CELL.test(cell);
