import { cpSync } from "node:fs";
import { join } from "node:path";
import { loadTable, saveTable } from "../../src/index.js";
import { openPage } from "../support/browser.js";
import { createRepository, projectRoot } from "../support/sandbox.js";
import { startServing } from "./support.js";

export const SKILLS = "data/global/excel/skills.txt";
export const UNIQUES = "data/global/excel/uniqueitems.txt";

const rowNamed = (table, path, name) => table.find({ [path === SKILLS ? "skill" : "index"]: name });

/** The example mod in a repository. `edit` takes `{ row name: { column: value } }`. */
export function exampleMod() {
  const mod = createRepository();
  cpSync(join(projectRoot, "examples", "mod"), mod.root, { recursive: true });
  mod.commit({}, "Start the mod");
  return {
    ...mod,
    cell: (path, name, column) => rowNamed(loadTable(mod.path(path)), path, name).get(column),
    edit(path, rows) {
      const table = loadTable(mod.path(path));
      for (const [name, cells] of Object.entries(rows)) {
        for (const [column, value] of Object.entries(cells)) rowNamed(table, path, name).set(column, value);
      }
      saveTable(table, mod.path(path));
    },
    /** Commits what `edit` does on the branch "balance", and then on main. It is told which. */
    diverge(edit) {
      mod.commit();
      mod.git("checkout", "--quiet", "-b", "balance");
      edit("theirs");
      mod.commit();
      mod.git("checkout", "--quiet", "main");
      edit("ours");
      mod.commit();
    },
  };
}

export async function openWindow(mod, cwd = mod.root) {
  const server = await startServing(mod, ["open"], cwd);
  const opened = await openPage(server.address);
  // Within the test's own limit, so that a failure names its step. A busy machine is none.
  opened.page.setDefaultTimeout(Number(process.env.STEP_TIMEOUT ?? 150_000));
  return { ...server, ...opened };
}

export const press = (within, name) => within.getByRole("button", { name }).first().click();
export const see = (within, text) => within.getByText(text).first().waitFor();
export const go = (page, view) => page.getByRole("banner").getByRole("link", { name: view }).click();
export const nextStep = (page) => page.getByRole("region", { name: "Next step" });
export const lastStep = (page) => page.getByRole("contentinfo");

/** Set up, with everything committed. */
export function installedMod() {
  const mod = exampleMod();
  mod.d2git("install");
  mod.commit();
  return mod;
}

/** Changes a table's rows, each a list of cells, with the header first. */
export function editLines(mod, path, edit) {
  const text = mod.read(path, "latin1");
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const rows = text
    .split(lineEnd)
    .slice(0, -1)
    .map((line) => line.split("\t"));
  edit(rows);
  mod.write({ [path]: Buffer.from(rows.map((cells) => cells.join("\t") + lineEnd).join(""), "latin1") });
}
