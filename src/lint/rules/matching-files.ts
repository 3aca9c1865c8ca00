// Pictures, models and layouts are found by their file names, so a name that is slightly off fails in silence.
import { fileNameOf } from "../../formats/paths.js";
import { decodeText } from "../../formats/table/encoding.js";
import { GRAPHICS_INDEXES, isLayout, lettersOf } from "../../game/schema/graphics.js";
import { preload, type ModFile } from "../../mod/files/mod-file.js";
import { namesMatching } from "../../mod/files/path-index.js";
import type { Mod } from "../../mod/mod.js";
import { once } from "../../util/remember.js";
import type { Change } from "../change.js";
import { quoted, type Place, type Report } from "../problem.js";
import type { ChangeRule, Check, StateRule } from "../rule.js";

const INDEXES = [...new Map(GRAPHICS_INDEXES.map(({ path, assetFile }) => [path, assetFile]))];

const atPath = (mod: Mod, name: string, path: string): Place => ({
  file: name,
  path: (mod.workspace.source.shownAs ?? "") + path,
});
const atName = ({ name, path }: ModFile, value: string): Place => ({ file: name, path, value });

const lowEndCheck: Check = {
  reads: [],
  isOpenEnded: true,
  isSoundSince: ({ mod, staged }) => mod.workspace.dataPaths === staged.workspace.dataPaths,
  run(mod, report) {
    const { dataPaths } = mod.workspace;
    const [inIndexes, inLayouts] = [(name: string) => INDEXES.some(([path]) => path === name), isLayout].map(
      (isNamer) => once(() => wordsIn(mod, mod.ownJsonFiles().filter(isNamer))),
    );
    for (const name of namesMatching(dataPaths, /(?<!\.lowend)\.sprite$/)) {
      const twin = name.replace(/\.sprite$/, ".lowend.sprite");
      if (dataPaths.has(twin)) continue;
      // A ring's pictures are ring1, ring2 and so on. With no file that could name it, it may be used.
      const isItem = name.startsWith("hd/global/ui/items/");
      const [words, stem] = [(isItem ? inIndexes : inLayouts)!(), fileNameOf(name).replace(/\.sprite$/, "")];
      if (words.size > 0 && !words.has(stem) && !(isItem && words.has(stem.replace(/\d+$/, "")))) continue;
      const message = `It has no ${fileNameOf(twin)} beside it, which the game shows in its place on low graphics settings.`;
      report(atPath(mod, name, dataPaths.get(name)!), { message, cause: "no lowend" });
    }
  },
};

function wordsIn(mod: Mod, names: readonly string[]): Set<string> {
  const files = names.flatMap((name) => mod.files(name));
  preload(files);
  const texts = files.filter(({ content }) => !content.unreadable).map(({ origin }) => decodeText(origin.read()).text);
  return new Set(texts.flatMap((text) => text.toLowerCase().match(/[^"\\/\r\n]+(?=")/g) ?? []));
}

/** The paths below `data/` that a workspace has and none of the others does. */
function onlyIn(mod: Mod, others: readonly Mod[]): string[] {
  const { dataPaths } = mod.workspace;
  if (others.some(({ workspace }) => workspace.dataPaths === dataPaths)) return [];
  return others.reduce(
    (names, { workspace }) => names.filter((name) => !workspace.dataPaths.has(name) && !workspace.dataFile(name)),
    [...dataPaths.keys()],
  );
}

const assetsIn = (value: unknown): string[] =>
  (typeof value === "object" ? Object.values(value ?? {}) : [value]).filter((asset) => typeof asset === "string");

/** The game's own files are not there to look at, so only what the commit does to the mod's is known. */
function compareAssets({ mod, parents }: Change, report: Report): void {
  const earlier = parents.map((parent) => parent.mod);
  if (earlier.length === 0) return;
  const isEverywhere = (name: string): boolean => earlier.every(({ workspace }) => workspace.dataPaths.has(name));
  const [gone, added] = [onlyIn(earlier[0]!, [mod]).filter(isEverywhere), onlyIn(mod, earlier)];

  for (const [index, assetFile] of INDEXES) {
    const byAsset = (names: readonly string[]): [string, string][] =>
      names.flatMap((name) => (name === index || !assetFile.test(name) ? [] : [[assetFile.exec(name)![1]!, name]]));
    const [lost, fresh] = [byAsset(gone), byAsset(added)];
    const file = lost.length + fresh.length > 0 ? mod.file(index) : undefined;
    if (!file) continue;
    const named = new Set(file.content.values?.flatMap(assetsIn).map((asset) => asset.toLowerCase()));
    for (const [asset, name] of lost.filter(([it]) => named.has(it))) {
      const message = `${quoted(asset)} needs ${name}, which this change removes. Unless the game has that file, it shows nothing.`;
      report(atName(file, asset), { message, detail: name, cause: "removed" });
    }
    const byLetters = new Map([...named].map((asset) => [lettersOf(asset), asset]));
    for (const [asset, name] of fresh.filter(([it]) => !named.has(it) && byLetters.has(lettersOf(it)))) {
      const wanted = byLetters.get(lettersOf(asset))!;
      report(
        atName(file, wanted),
        `${quoted(wanted)} does not match the new file ${name}, so the game will not find it.`,
      );
    }
  }
  reportLostPanels(mod, gone.filter(isLayout), report);
}

/** A button opens "Name" with the message "PanelManager:OpenPanel:Name", and the game then loads namehd.json. */
function reportLostPanels(mod: Mod, gone: readonly string[], report: Report): void {
  if (gone.length === 0) return;
  const lost = new Map(gone.map((name) => [fileNameOf(name).replace(/(hd)?\.json$/, ""), fileNameOf(name)]));
  const layouts = mod
    .ownJsonFiles()
    .filter(isLayout)
    .flatMap((name) => mod.files(name));
  preload(layouts);
  for (const file of layouts.filter(({ content }) => !content.unreadable)) {
    const opened = decodeText(file.origin.read()).text.matchAll(/"PanelManager:(?:Open|Toggle)Panel:([^"]+)"/g);
    for (const panel of new Set([...opened].map(([, name]) => name!))) {
      const name = lost.get(panel.toLowerCase());
      if (name) report(atName(file, panel), `It opens the panel ${quoted(panel)}, but this change removes ${name}.`);
    }
  }
}

export const matchingFiles: StateRule & ChangeRule = {
  name: "Graphics/MatchingFiles",
  action: "warn",
  checks: () => [lowEndCheck],
  compare: compareAssets,
};
