import type { Argv } from "yargs";
import { eventOf, pullRequestNumber } from "../platform/github/environment.js";
import { defineCommand, usageError, type Command } from "./support/command.js";
import { textFlag } from "./support/flags.js";
import { OUTPUT_FLAG } from "./support/output.js";
import { exitCodeOf, runReport, runUpdate } from "./support/pull-request.js";

const withBase = (cli: Argv): Argv<{ base: string }> =>
  cli.option("base", {
    type: "string",
    requiresArg: true,
    demandOption: true,
    describe: "The branch that the pull request is for",
  });

const report = defineCommand({
  usage: "report",
  summary: "Show what a branch changes and breaks, and whether it can be merged",
  options: (cli) =>
    withBase(cli)
      .option("head", textFlag("The pull request's branch (default: the one that is checked out)"))
      .option("pr", textFlag("The pull request's number (default: the one that GitHub Actions names)"))
      .option("comment", { type: "boolean", default: true, describe: "With GITHUB_TOKEN, keep a comment up to date" })
      .option("output", { ...OUTPUT_FLAG, describe: "Also write the report to this Markdown file" })
      .example("$0 pr report --base origin/main", "Before you open a pull request, or in CI"),
  async run({ base, head, pr, comment, output }) {
    if (pr !== undefined && !/^[1-9]\d*$/.test(pr)) throw usageError("--pr takes the pull request's number.");
    const announcedHead = head ? undefined : eventOf(process.env).pull_request?.head?.sha;
    const number = pr === undefined ? pullRequestNumber(process.env) : Number(pr);
    const { state } = await runReport(() => ({ base, head, announcedHead }), { number, comment, output });
    return exitCodeOf(state);
  },
});

const update = defineCommand({
  usage: "update",
  summary: "Merge the base into the checked-out branch by cell, check the result and push it",
  options: (cli) => withBase(cli).example("$0 pr update --base origin/main", "Where GitHub finds a conflict"),
  run: ({ base }) => runUpdate(base),
});

export const command: Command = (cli) =>
  cli.command("pr", "Report on a pull request, or merge its base into it", (pr) =>
    update(report(pr))
      .demandCommand(1, 'Name "report" or "update".')
      .example("$0 pr report --base origin/main", "What this branch changes and breaks")
      .example("$0 pr update --base origin/main", "Merge the base into this branch, and push"),
  );
