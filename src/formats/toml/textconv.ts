import { decodeText, isUtf16 } from "../table/encoding.js";
import { whyNotATable } from "../table/recognize.js";
import { tableFromText, type Table } from "../table/table.js";
import { escapeInvisible } from "./print-value.js";
import { tableToToml, tomlPrinter } from "./write.js";
import { isMarkerLine } from "../conflict-markers.js";

const ONE_WORD = /^\*?\w+$/;
const JSON_START = /^\s*[[{]\s*[[{"\]]/;

/** What `git log -p` shows for a file, or undefined where the file reads best as it is. */
export function readableText(bytes: Uint8Array): string | undefined {
  const decoded = decodeText(bytes);
  // A string table has a line per value already, and only as it is does it show every difference.
  if (JSON_START.test(decoded.text)) {
    const isWide = isUtf16(decoded.encoding) && decoded.text.isWellFormed();
    return isWide
      ? `// ${decoded.encoding}${decoded.bom ? " with a byte-order mark" : ""}\n${decoded.text}`
      : undefined;
  }
  const table = tableFromText(decoded);
  const problem = whyNotATable(table);
  if (problem?.kind === "conflict-markers" && problem.line > 1) return withMarkers(table);
  // Prose is a table of one column too.
  const isProse = table.columns.length === 1 && !ONE_WORD.test(table.columns[0]!);
  return problem || isProse ? undefined : tableToToml(table);
}

function withMarkers(table: Table): string {
  const { head, row } = tomlPrinter(table);
  const blocks = table.rows.map((line, index) => (isMarkerLine(line) ? `${escapeInvisible(line)}\n` : row(index)));
  return head + blocks.join("");
}
