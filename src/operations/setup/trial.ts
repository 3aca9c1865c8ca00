// Runs this clone's drivers and hooks through real git, in a scratch repository, so the user's files are never touched.
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { deleteFolder, makeTemporaryFolder, readFile, writeFileAtomically } from "../../platform/disk.js";
import type { Clone } from "../../platform/git/clone.js";
import { configText } from "../../platform/git/config-text.js";
import { runGit, spawnGit } from "../../platform/git/run.js";
import { addAttributes } from "./attributes.js";
import { blockIn, readText, writeText } from "./block.js";
import { SECTIONS } from "./driver-config.js";
import { activeHookFile } from "./hooks.js";

const SKILLS = "data/global/excel/skills.txt";
const STATES = "data/global/excel/states.txt";
const CHANGED_LINE = "+--Param1 = { param = 25, desc = 'absorbed' }";
const SPARE_STATE = "shield";
// A git before 2.32 reads the user's own config all the same, and that must not fail a trial.
const SCRATCH_CONFIG = Object.entries({
  "user.name": "d2git doctor",
  "user.email": "doctor@example.invalid",
  "commit.gpgSign": "false",
  "merge.verifySignatures": "false",
  "core.autocrlf": "false",
  "core.hooksPath": ".git/hooks",
});

function skills({ param1 = 20, param2 = 5, state = "ward" } = {}): string {
  return `skill\taurastate\tParam1\t*Param1 Description\tParam2\r\nWard\t${state}\t${param1}\tabsorbed\t${param2}\r\n`;
}

const USED_STATES = "state\t*ID\r\nnone\t0\r\nward\t1\r\n";
const EDITS = [
  ["param1", SKILLS, skills({ param1: 25 })],
  ["param2", SKILLS, skills({ param2: 9 })],
  // Each of these is sound, and together they break a link.
  ["uses-state", SKILLS, skills({ state: SPARE_STATE })],
  ["drops-state", STATES, USED_STATES],
] as const;

/** For `git fast-import`: the branch "base", and a branch from it for each edit. */
function history(): string {
  const commit = (branch: string): string =>
    `commit refs/heads/${branch}\ncommitter d2git doctor <doctor@example.invalid> 1000000000 +0000\ndata 4\nedit\n`;
  const file = (path: string, table: string): string => `M 100644 inline ${path}\ndata ${table.length}\n${table}\n`;
  return [
    commit("base") + file(SKILLS, skills()) + file(STATES, `${USED_STATES}${SPARE_STATE}\t2\r\n`),
    ...EDITS.map(([branch, path, table]) => `${commit(branch)}from refs/heads/base\n${file(path, table)}`),
  ].join("");
}

/** Each trial gives nothing if the part works, or else what git printed. */
export class Trials {
  private readonly home = makeTemporaryFolder("d2git-doctor-");
  private readonly folder = join(this.home, "mod");
  private readonly env: Record<string, string | undefined> = {};

  constructor(private readonly clone: Clone) {}

  prepare(): void {
    // Inside an alias or a hook, these would point git at the user's repository.
    const variables = runGit(["rev-parse", "--local-env-vars"], { cwd: this.home }).toString().trim().split("\n");
    for (const name of variables) this.env[name] = undefined;
    // The user's own config stays out: git 2.54 and later find hooks to run there.
    const globalConfig = join(this.home, "config");
    writeFileAtomically(globalConfig, configText([["safe.directory", "*"]]));
    Object.assign(this.env, { GIT_CONFIG_GLOBAL: globalConfig, GIT_CONFIG_NOSYSTEM: "1" });
    runGit(["init", "--template=", this.folder], { cwd: this.home, env: this.env });

    // In bulk, since each start of git takes Windows a moment.
    const drivers = [...this.clone.config]
      .filter(([key]) => SECTIONS.some((section) => key.startsWith(`${section}.`)))
      .map(([key, values]): [string, string] => [key, values.at(-1)!]);
    const config = join(this.folder, ".git", "config");
    writeFileAtomically(config, String(readFile(config)) + configText([...SCRATCH_CONFIG, ...drivers]));
    addAttributes(join(this.folder, ".git", "info", "attributes"), [], []);
    runGit(["fast-import", "--quiet"], { cwd: this.folder, env: this.env, input: history() });
  }

  diff(): string | undefined {
    return this.expect(["diff", "base", "param1"], ({ output }) => output.includes(CHANGED_LINE));
  }

  textconv(): string | undefined {
    return this.expect(["show", "param1", "--"], ({ output }) => output.includes(CHANGED_LINE));
  }

  merge(): string | undefined {
    this.startFrom("param1");
    const merged = (): boolean => readText(join(this.folder, SKILLS)) === skills({ param1: 25, param2: 9 });
    return this.expect(["merge", "--no-ff", "--no-commit", "param2"], ({ passed }) => passed && merged());
  }

  /** Only d2git's lines of the installed hook run: the rest may do anything. */
  hook(hook: string): string | undefined {
    const script = `#!/bin/sh\n${blockIn(readText(activeHookFile(this.clone, hook).path))}\n`;
    writeText(join(this.folder, ".git", "hooks", hook), script, 0o755);
    const combine = (branch: string): string[] => {
      this.startFrom("drops-state");
      if (hook === "pre-merge-commit") return ["merge", "--no-ff", "--no-edit", branch];
      this.git("checkout", branch, "--", SKILLS);
      return ["commit", "--message=edit"];
    };
    return (
      this.expect(combine("param1"), ({ passed }) => passed) ??
      this.expect(combine("uses-state"), ({ passed, output }) => !passed && output.includes(SPARE_STATE))
    );
  }

  remove(): void {
    deleteFolder(this.home);
  }

  private startFrom(branch: string): void {
    this.git("checkout", "--force", "-B", "trial", branch);
  }

  private expect(
    args: string[],
    isRight: (result: { passed: boolean; output: string }) => boolean,
  ): string | undefined {
    const { status, stdout, stderr } = spawnGit(args, { cwd: this.folder, env: this.env });
    const output = stripVTControlCharacters(`${stderr}${stdout}`);
    return isRight({ passed: status === 0, output }) ? undefined : output || "git printed nothing";
  }

  private git(...args: string[]): void {
    runGit(args, { cwd: this.folder, env: this.env });
  }
}
