import { atMember, entriesOf, keyOfEntry } from "../entries.js";
import { quoted } from "../problem.js";
import { STRINGS, type Check, type StateRule } from "../rule.js";

const LANGUAGES = "deDE enUS esES esMX frFR itIT jaJP koKR plPL ptBR ruRU zhCN zhTW".split(" ");

const check: Check = {
  reads: [{ file: STRINGS }],
  run(mod, report) {
    const files = mod.files(STRINGS).filter((file) => mod.owns(file));
    for (const entry of files.flatMap(entriesOf)) {
      const key = keyOfEntry(entry);
      for (const language of LANGUAGES.filter((name) => !entry.members[name])) {
        const message = `${quoted(key)} has no ${language} text.`;
        report(atMember(entry, language), { message, label: `${language} ${key}` });
      }
    }
  },
};

export const noUntranslated: StateRule = { name: "String/NoUntranslated", action: "ignore", checks: () => [check] };
