// The rules about ids and keys, which all the string files of a mod share.
import { fileNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import { decodeText } from "../../formats/table/encoding.js";
import { newRowsOf } from "../../formats/table/new-rows.js";
import { isLayout } from "../../game/schema/graphics.js";
import { pickFreeIds, storedId } from "../../game/string-ids.js";
import type { Content, ModFile } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import { remember } from "../../util/remember.js";
import { eachRepeat } from "../cells.js";
import type { Parent } from "../change.js";
import { atMember, stringFileChecks } from "../entries.js";
import type { Input } from "../input.js";
import { mild, quoted, type Fault, type Report } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

interface Entry {
  file: ModFile;
  index: number;
  id: string;
  key: string;
}

type Part = "ids" | "keys";

const entriesByMod = new WeakMap<Mod, Entry[]>();

/** The fallback's come first, so that a clash is reported in the mod's own file. */
function entriesOf(mod: Mod): Entry[] {
  return remember(entriesByMod, mod, () => {
    const files = mod.files(STRINGS).toSorted((a, b) => Number(mod.owns(a)) - Number(mod.owns(b)));
    return files.flatMap((file) => {
      const { ids = [], keys = [] } = file.content;
      return ids.map((id, index) => ({ file, index, id, key: keys[index]! }));
    });
  });
}

const pairsByContent = new WeakMap<Content, string[]>();

/** The ids, or the keys, of the entries that only one of two versions has. */
function editedIn(before: Content, after: Content, part: Part): string[] {
  const pairsOf = (content: Content): string[] =>
    remember(pairsByContent, content, () => content.ids?.map((id, index) => `${id}\t${content.keys![index]}`) ?? []);
  const onlyIn = (content: Content, other: Content): string[] =>
    newRowsOf(pairsOf(other), pairsOf(content)).map((index) =>
      part === "ids" ? foldId(content.ids![index]!) : content.keys![index]!,
    );
  return [...onlyIn(before, after), ...onlyIn(after, before)];
}

/** Most edits of a string file only reword a text. */
const IDS_AND_KEYS: Input = {
  file: STRINGS,
  harmedNames: (before, after) => [...new Set(editedIn(before, after, "keys"))],
};

/** The same for ids that the game cannot tell apart. */
const foldId = (id: string): string => (id.length > 4 && /^\d+$/.test(id) ? String(storedId(Number(id))) : id);

const textsIn = (content: Content, part: Part): readonly string[] =>
  (part === "ids" ? content.ids?.map(foldId) : content.keys) ?? [];

/** A check of the ids, or the keys, that several entries have. */
function repeatsCheck(part: Part, run: Check["run"]): Check {
  const isSoundSince = (parent: Parent): boolean => {
    const changed = parent.changedFiles(STRINGS);
    if (!changed) return false;
    const edited = new Set(changed.flatMap(([before, after]) => editedIn(before, after, part)));
    // An id's twins are too many to search a file's bytes for.
    const holders = parent.staged
      .files(STRINGS)
      .filter((file) => edited.size > 0 && (part === "ids" || file.mayHold([...edited])));
    const found = holders.flatMap(({ content }) => textsIn(content, part).filter((text) => edited.has(text)));
    return new Set(found).size === found.length;
  };
  return { reads: [IDS_AND_KEYS], isSoundSince, run };
}

/** Mostly none does, and that is far quicker to know than which. */
function hasRepeats(files: readonly ModFile[], part: Part): boolean {
  const all = ([] as string[]).concat(...files.map(({ content }) => textsIn(content, part)));
  return new Set(all).size < all.length;
}

function judgeForm(file: ModFile, report: Report): void {
  const { ids = [], keys = [], skimmed } = file.content;
  if (skimmed && !keys.includes("")) return;
  ids.forEach((id, index) => {
    if (!/^\d+$/.test(id)) report(atMember(file, index, "id", id), "A string needs a whole number as its id.");
    if (keys[index] === "") report(atMember(file, index, "Key", ""), 'A string needs a "Key", spelt with a capital K.');
  });
}

const idsCheck = repeatsCheck("ids", (mod, report) => {
  if (!hasRepeats(mod.files(STRINGS), "ids")) return;
  const renumber = renumberer(mod);
  eachRepeat(
    entriesOf(mod),
    ({ id }) => foldId(id),
    (entry, first, label) => {
      const { file, index, id, key } = entry;
      if (key === first.key) return;
      const clash = id === first.id ? "also belongs to" : `is the same in its low 16 bits as ${first.id}, the id of`;
      const message = `The id ${id} ${clash} ${quoted(first.key)} in ${fileNameOf(first.file.path)}, so the game shows one of the two for both.`;
      report(atMember(file, index, "id", id), { message, label, repair: renumber(entry, first) });
    },
  );
});

/** The game's own files that the mod does not replace hold ids too. */
const gameIdsCheck: Check = {
  reads: [IDS_AND_KEYS],
  isSoundSince(parent) {
    const edited = parent.changedFiles(STRINGS)?.flatMap(([before, after]) => editedIn(before, after, "ids"));
    return edited?.length === 0 || edited?.some(gameIdsOf(parent.staged)) === false;
  },
  run(mod, report) {
    const own = mod.files(STRINGS).filter((file) => file.kind === "strings" && mod.owns(file));
    if (own.length === 0) return;
    const [isTaken, renumber] = [gameIdsOf(mod), renumberer(mod)];
    for (const file of own) {
      file.content.ids?.forEach((id, index) => {
        if (!isTaken(foldId(id))) return;
        const [game, key] = [mod.builtIn!, file.content.keys![index]!];
        const other = mod.names("string").builtIn.find((name) => game.idsIn([name])(foldId(id)))!;
        if (game.keysIn([other])(key)) return;
        const message = `The id ${id} also belongs to a string in the game's ${other}, so the game shows one of the two for both.`;
        const entry = { file, index, id, key };
        report(atMember(file, index, "id", id), {
          ...mild(message, "the game's id"),
          label: id,
          repair: renumber(entry, entry),
        });
      });
    }
  },
};

const gameIdsOf = (mod: Mod): ((id: string) => boolean) =>
  mod.builtIn?.idsIn(mod.names("string").builtIn) ?? (() => false);

/** Of two that clash, the one that the commit brings gets a free id. Each repair takes another. */
function renumberer(mod: Mod): (later: Entry, first: Entry) => Fault["repair"] {
  let used: Set<number> | undefined;
  return (later, first) => (_place, before) => {
    const isNew = ({ file, id, key }: Entry): boolean => {
      const { ids = [], keys = [] } = before(file.name)?.content ?? {};
      return !ids.some((old, index) => old === id && keys[index] === key);
    };
    const { file, index, id, key } = [later, first].find(isNew) ?? later;
    used ??= new Set(
      [...entriesOf(mod).map((entry) => Number(entry.id)), mod.builtIn?.lastStringId ?? 0].filter(Number.isInteger),
    );
    const [free] = pickFreeIds(1, used) as [number];
    used.add(free);
    const description = `Change the id of ${quoted(key)} from ${id} to ${free}`;
    return { description, file: file.path, edit: { kind: "string-id", entry: index, id: free } };
  };
}

const keysCheck = repeatsCheck("keys", (mod, report) => {
  const own = mod.files(STRINGS).filter((file) => mod.owns(file));
  if (!hasRepeats(own, "keys")) return;
  eachRepeat(
    entriesOf(mod).filter(({ file }) => own.includes(file)),
    ({ key }) => key,
    ({ file, index, id, key }, first) => {
      // The game's own files share some entries.
      if (id === first.id && file !== first.file) return;
      const message = `${quoted(key)} is also the Key of id ${first.id} in ${fileNameOf(first.file.path)}, and the game shows only one of the two.`;
      report(atMember(file, index, "Key", key), { message, label: key, cause: "repeated key" });
    },
  );
});

export const stringCheck: StateRule = {
  name: "Basic/StringCheck",
  action: "error",
  checks: (mod) => [...stringFileChecks(mod, judgeForm), idsCheck, gameIdsCheck],
};
export const noRepeatedKeys: StateRule = { name: "String/NoRepeatedKeys", action: "warn", checks: () => [keysCheck] };
export const duplicateIds: StateRule = {
  name: "Json/DuplicateIds",
  action: "ignore",
  checks: () => [idsCheck, keysCheck],
};

/** The game's code uses many of its own strings, so only ids above this are taken for the mod's. It is d2rlint's default. */
const LAST_GAME_ID = 40_000;

function reportUnused(mod: Mod, report: Report): void {
  const used = new Set<string>();
  for (const name of mod.ownTables)
    for (const value of mod.table(name)?.cells.allValues() ?? []) used.add(unquote(value));
  for (const file of mod
    .ownJsonFiles()
    .filter(isLayout)
    .flatMap((name) => mod.files(name))) {
    if (file.content.unreadable) continue;
    for (const [, key] of decodeText(file.origin.read()).text.matchAll(/"@([^"]+)"/g)) used.add(key!);
  }
  for (const { file, index, id, key } of entriesOf(mod)) {
    if (Number(id) <= (mod.settings.lastGameStringId ?? LAST_GAME_ID) || used.has(key) || !mod.owns(file)) continue;
    const message = `No table or layout uses ${quoted(key)}.`;
    report(atMember(file, index, "Key", key), { message, label: key, cause: "unused" });
  }
}

export const keyUsage: StateRule = {
  name: "Json/KeyUsage",
  action: "ignore",
  checks: () => [{ reads: [{ file: STRINGS }], isOpenEnded: true, run: reportUnused }],
};
