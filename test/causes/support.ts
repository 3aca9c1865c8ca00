import { causesOf } from "../../src/lint/report/causes.js";
import { checkStaged } from "../../src/operations/lint/check.js";
import { repairFindings } from "../../src/operations/lint/repair.js";
import { MOD, tablePath, withLines } from "../lint/mod.js";
import { createRepository } from "../support/sandbox.js";

export const [SKILLS, UNIQUES, CUBE] = ["skills", "uniqueitems", "cubemain"].map(tablePath);
export const [ITEM_LOOKS, UNIQUE_LOOKS] = ["items", "uniques"].map((name) => `data/hd/items/${name}.json`);
export const CONFIG = { "d2git.toml": '[rules]\n"Basic/ExcelColumns" = "ignore"\n' };

const look = (asset) => ({ normal: asset, uber: asset, ultra: asset });
export const uniqueLooks = (entries) =>
  JSON.stringify(
    Object.entries(entries).map(([key, asset]) => ({ [key]: look(asset) })),
    undefined,
    2,
  );
const itemLooks = ["tin", "red", "bd1", "r01"].map((code) => `  { "${code}": { "asset": "misc/${code}" } }`);

/** The invented mod, with graphics. */
export const FULL = {
  ...MOD,
  ...CONFIG,
  [ITEM_LOOKS]: `[\n${itemLooks.join(",\n")}\n]`,
  [UNIQUE_LOOKS]: uniqueLooks({ moth_wing: "helm/moth", quill: "staff/quill" }),
};

export const inserted = (files, table, line, row) => withLines(files, table, (lines) => lines.toSpliced(line, 0, row));
export const deleted = (files, table, name) =>
  withLines(files, table, (lines) => lines.filter((line) => !line.startsWith(`${name}\t`)));
export const replaced = (files, path, from, to) => ({ ...files, [path]: files[path].replaceAll(from, to) });
export const everywhere = (files, from, to) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll(from, to)]));

/** Each table a second time, in excel/base/. */
export const withTwins = (files, twins = files) => ({
  ...files,
  ...Object.fromEntries(
    Object.entries(twins).flatMap(([path, text]) =>
      path.endsWith(".txt") ? [[path.replace("excel/", "excel/base/"), text]] : [],
    ),
  ),
});

export function withStaged(before, after) {
  const repository = createRepository(before);
  repository.write(after);
  repository.git("add", "--all");
  return {
    ...repository,
    causes: async () => causesOf((await checkStaged(repository.root)).findings),
    fix: (options) => repairFindings(repository.root, { on: "staged", ...options }),
    files: () => filesOf(repository, after),
  };
}

export const filesOf = (repository, like) =>
  Object.fromEntries(Object.keys(like).map((path) => [path, repository.read(path)]));
export const messagesOf = (causes) => causes.map(({ message }) => message);
