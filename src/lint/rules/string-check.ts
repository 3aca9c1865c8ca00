import { fileNameOf } from "../../game/paths.js";
import { eachRepeat } from "../cells.js";
import { atMember, entriesOf, keyOfEntry, type Entry } from "../entries.js";
import { quoted } from "../problem.js";
import { STRINGS, type Check, type StateRule } from "../rule.js";

const idOf = ({ members }: Entry): string => String(members["id"] ?? "");

const check: Check = {
  reads: [{ file: STRINGS }],
  run(mod, report) {
    // The fallback's come first, so that a clash is reported in the mod's own file.
    const files = mod.files(STRINGS).toSorted((a, b) => Number(mod.owns(a)) - Number(mod.owns(b)));
    const entries = files.flatMap(entriesOf);
    for (const entry of entries) {
      if (!/^\d+$/.test(idOf(entry))) report(atMember(entry, "id"), "A string needs a whole number as its id.");
    }
    eachRepeat(entries, idOf, (entry, first, id) => {
      if (keyOfEntry(entry) === keyOfEntry(first)) return;
      const message = `The id ${id} also belongs to ${quoted(keyOfEntry(first))} in ${fileNameOf(first.file.path)}.`;
      report(atMember(entry, "id"), { message, label: id });
    });
  },
};

export const stringCheck: StateRule = { name: "Basic/StringCheck", action: "error", checks: () => [check] };
