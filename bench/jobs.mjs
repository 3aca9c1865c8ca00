// Each job is { subject, peer, peerName }: two commands for measure.mjs.
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, edited, readRows } from "./generate.mjs";
import { executable, node, projectFile, run, scratchFolder } from "./measure.mjs";

const HISTORY_COMMITS = 1000;
const TABLES = "data/global/excel";

let folders = 0;
const newFolder = () => scratchFolder(`job${folders++}`);
const git = (cwd, args, input) => run({ command: ["git", ...args], cwd, input });

/** A table's path below the workspace, whatever its letter case. */
export function tablePath(workspace, name) {
  return `${TABLES}/${readdirSync(join(workspace, TABLES)).find((file) => file.toLowerCase() === name)}`;
}

export function mergeJob(name, { base, ours, theirs }) {
  const cwd = newFolder();
  const before = () =>
    Object.entries({ base, ours, theirs }).forEach(([role, bytes]) => writeFileSync(join(cwd, `${role}.tsv`), bytes));
  const files = ["base.tsv", "ours.tsv", "theirs.tsv"];
  return {
    subject: { command: executable("d2git-merge", ...files, "7", name), cwd, before },
    peer: {
      command: node(projectFile("node_modules/daff/bin/daff.js"), "merge", "--output", "ours.tsv", ...files),
      cwd,
      before,
    },
    peerName: "daff",
  };
}

export function diffJob(name, { base, ours }) {
  const cwd = newFolder();
  writeFileSync(join(cwd, "old"), base);
  writeFileSync(join(cwd, "new"), ours);
  const side = (file) => [file, "0".repeat(40), "100644"];
  return { subject: { command: executable("d2git-diff", name, ...side("old"), ...side("new")), cwd } };
}

export function textconvJob(file) {
  return {
    subject: { command: executable("d2git-textconv", file) },
    peer: { command: node("-e", "0") },
    peerName: "node -e 0",
  };
}

export function againstFloor(subject, workspace, floor) {
  return { subject, peer: { command: node(floor, workspace) }, peerName: "reading everything" };
}

/** The hook in a repository of the workspace, with one cell of skills.txt staged. */
export function stagedHook(workspace) {
  const cwd = newFolder();
  cpSync(join(workspace, "data"), join(cwd, "data"), { recursive: true });
  for (const entry of readdirSync(cwd, { recursive: true })) chmodSync(join(cwd, entry), 0o755);
  for (const args of [["init"], ["add", "--all"], ["commit", "--message=start"]]) git(cwd, args);
  const file = join(cwd, tablePath(cwd, "skills.txt"));
  const lines = readFileSync(file, "latin1").split("\n");
  const column = lines[0].toLowerCase().split("\t").indexOf("param1");
  writeFileSync(file, lines.with(70, lines[70].split("\t").with(column, "123").join("\t")).join("\n"), "latin1");
  git(cwd, ["add", "--all"]);
  return { command: executable("d2git-hook", "pre-commit"), cwd };
}

/** The story of one row, where each commit changed a cell of skills.txt. */
export function logJob(workspace) {
  const cwd = newFolder();
  const path = tablePath(workspace, "skills.txt");
  const rows = readRows(join(workspace, path));
  const column = rows[0].findIndex((name) => name.toLowerCase() === "param1");
  const commits = Array.from({ length: HISTORY_COMMITS }, (_, nth) => {
    rows[nth % 20 ? 1 + ((nth * 7) % (rows.length - 1)) : 1][column] = String(nth);
    const bytes = bytesOf(rows);
    const head = `commit refs/heads/main\ncommitter Benchmark <benchmark@example.invalid> ${1e9 + nth} +0000\ndata 4\nedit\n`;
    return Buffer.concat([Buffer.from(`${head}M 100644 inline ${path}\ndata ${bytes.length}\n`), bytes]);
  });
  git(cwd, ["init", "--initial-branch=main"]);
  git(cwd, ["fast-import"], Buffer.concat(commits));
  git(cwd, ["reset", "--hard"]);
  return {
    subject: { command: executable("d2git", "log", "skills.txt", rows[1][0]), cwd },
    peer: { command: ["git", "log", "-p", "--", path], cwd },
    peerName: "git log -p",
  };
}

/** Two sides that edit different cells, often of one row, and both add rows. */
export function everydayEdits(rows, [first, second]) {
  const side = (column, step) => bytesOf(edited(rows, { column, step, added: 5 }));
  return { base: bytesOf(rows), ours: side(first, 50), theirs: side(second, 75) };
}

/** Versions of a table of recipes that are hard to align. */
export function hardEdits([header, ...rows]) {
  const versions = (base, ours) => ({
    base: bytesOf([header, ...base]),
    ours: bytesOf([header, ...ours]),
    theirs: bytesOf(edited([header, ...base], { column: "ilvl", step: 75 })),
  });
  const withLevel = (list, step) => edited([header, ...list], { column: "lvl", step }).slice(1);
  const twins = rows.map(() => rows[0]);
  return {
    "every row changed": versions(rows, withLevel(rows, 1)),
    "every row moved": versions(rows, rows.toReversed()),
    "all rows alike": versions(twins, withLevel(twins, 50)),
  };
}
