import type { TomlForm } from "../file-kind.js";
import { requireTable } from "../table/recognize.js";
import { parseTable, serializeTable } from "../table/table.js";
import { tableFromToml } from "./read.js";
import { checkRoundTrip } from "./round-trip.js";
import { tableToToml } from "./write.js";

export const TABLE_TOML: TomlForm = {
  ending: ".txt",
  write: (bytes, file) => tableToToml(requireTable(parseTable(bytes, file), file)),
  read(text, file, notices) {
    const { table, assumedEncoding } = tableFromToml(text, file);
    if (assumedEncoding) {
      notices.push(
        `${file} states no encoding, so its table is CP949 (Korean), as d2txt's are. ` +
          "To choose, make encoding = 'utf-8', 'windows-1252' or 'cp949' its first line.",
      );
    }
    return serializeTable(table, file);
  },
  checkRoundTrip,
};
