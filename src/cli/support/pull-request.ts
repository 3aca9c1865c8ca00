// What "d2git pr" and the GitHub action share.
import { InputError, messageOf } from "../../errors.js";
import { findingsAsAnnotations } from "../../lint/report/formats.js";
import {
  MOST_SUMMARY_BYTES,
  reviewAsMarkdown,
  sectionsAsMarkdown,
  sectionsAsText,
  titleOf,
} from "../../operations/pr/render.js";
import { isRefused, withReview, type Review, type ReviewOptions } from "../../operations/pr/review.js";
import { updatePullRequest } from "../../operations/pr/update.js";
import {
  failureSection,
  findingSections,
  mergeSections,
  updateSections,
  VERDICTS,
  type Section,
} from "../../operations/pr/wording.js";
import { writeFileAtomically } from "../../platform/disk.js";
import { keepComment, MOST_COMMENT_BYTES } from "../../platform/github/comment.js";
import { isGitHubActions, repositoryAddress, withoutSecrets } from "../../platform/github/environment.js";
import type { Status } from "../../platform/github/pull-requests.js";
import { appendToSummary } from "../../platform/github/summary.js";
import { EXIT, print, reportError } from "../../platform/process.js";
import { VERSION } from "../../version.js";
import { printNotices } from "./output.js";

const { env } = process;

interface Delivery {
  number: number | undefined;
  comment: boolean;
  /** A Markdown file. */
  output?: string | undefined;
  /** For a run that is about many pull requests, and so belongs to none. */
  isAside?: boolean;
}

export const exitCodeOf = (state: Status["state"]): number =>
  state === "success" ? EXIT.fine : state === "error" ? EXIT.unusable : EXIT.findings;

/** Invisible in a comment. By this a later run knows that it has nothing new to say. */
export const stampOfReport = (head: string, base: string): string => `<!-- ${head} ${base} ${VERSION} -->\n`;

/** Whatever goes wrong, in `prepare` too, takes the report's place, so that an earlier verdict never stays. */
export async function runReport(prepare: () => ReviewOptions, delivery: Delivery): Promise<Status> {
  try {
    return await withReview(".", prepare(), async (review) => {
      notify(review.notices);
      printReview(review, delivery.isAside);
      await deliver(
        (maxBytes) => reviewAsMarkdown(review, maxBytes),
        delivery,
        stampOfReport(review.head, review.base),
      );
      const description = [VERDICTS[review.verdict], ...findingSections(review)]
        .map(({ heading }) => heading)
        .join(". ");
      return {
        state: isRefused(review) ? "failure" : "success",
        description: description.slice(0, LONGEST_DESCRIPTION),
      };
    });
  } catch (error) {
    const section = failureSection(forLog(messageOf(error)));
    reportError(withoutSecretsIn(error));
    await deliver((maxBytes) => `## d2git\n\n${sectionsAsMarkdown([section], maxBytes)}`, delivery);
    return { state: "error", description: section.heading };
  }
}

/** Of a commit's status. */
const LONGEST_DESCRIPTION = 140;

/** The comment goes first, since it must be replaced even where a file cannot be written. */
async function deliver(markdown: (maxBytes: number) => string, delivery: Delivery, stamp = ""): Promise<void> {
  const { number, comment, output, isAside } = delivery;
  const repository = repositoryAddress(env);
  if (comment && number && typeof repository !== "string") {
    notify([await keepComment({ ...repository, number }, stamp + markdown(MOST_COMMENT_BYTES - stamp.length))]);
  } else if (comment && (number || isGitHubActions(env))) {
    const lack = typeof repository === "string" ? repository : "the pull request's number is unknown; give --pr";
    notify([`left no comment: ${lack}.`]);
  }
  if (!isAside) notify(appendToSummary(env, (used) => markdown(MOST_SUMMARY_BYTES - used)));
  if (output !== undefined) writeFileAtomically(output, markdown(MOST_SUMMARY_BYTES));
}

export async function runUpdate(base: string): Promise<number> {
  try {
    const result = await updatePullRequest(".", { base });
    const sections = updateSections(result);
    notify(result.notices);
    printSections(sections);
    notify(appendToSummary(env, (used) => sectionsAsMarkdown(sections, (MOST_SUMMARY_BYTES - used) / 2)));
    return result.outcome === "pushed" || result.outcome === "up-to-date" ? EXIT.fine : EXIT.findings;
  } catch (error) {
    throw withoutSecretsIn(error);
  }
}

function printReview(review: Review, isAside = false): void {
  printSections([{ heading: titleOf(review) }, ...mergeSections(review)]);
  if (isAside || !isGitHubActions(env)) return printSections(findingSections(review));
  const { heading, text } = VERDICTS.wrong;
  if (review.verdict === "wrong") print(`::error title=d2git::${heading}. ${text}\n`);
  print(findingsAsAnnotations([...review.findings, ...review.mergeFindings]));
  printSections(findingSections(review).map(({ heading }) => ({ heading })));
}

/** A CI's log obeys "##[" anywhere in a line. */
const forLog = (text: string): string => withoutSecrets(text, env).replaceAll("##[", "## [");
export const notify = (notices: readonly string[]): void => printNotices(notices.map(forLog));
const printSections = (sections: readonly Section[]): void => print(forLog(sectionsAsText(sections)));

export function withoutSecretsIn(error: unknown): unknown {
  const message = forLog(messageOf(error));
  return message === messageOf(error) ? error : new InputError(message);
}
