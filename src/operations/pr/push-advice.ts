import { CREDENTIALS_ADVICE, lacksCredentials } from "../../platform/git/remote.js";

export const FORK_ADVICE =
  'If the branch is in a fork, its author must tick "Allow edits by maintainers", which an organisation\'s fork does not ' +
  'offer, and the push needs a maintainer\'s own classic token. Or the author can run "d2git pr update".';

/** By what GitHub says. The first that fits counts. */
const CAUSES: [said: RegExp, advice: string][] = [
  [
    /refusing to allow .*workflow|workflows?.{0,2} (permission|scope)/i,
    "The merge changes a file in .github/workflows, which this token may not push. Use a maintainer's classic token with " +
      'the "workflow" scope, or run "d2git pr update" in a clone of your own.',
  ],
  [
    /GH006|GH013|protected branch|rule violation/i,
    "A rule of the repository protects the branch. Someone whom the rule allows must push the merge.",
  ],
  [
    /GH001|GH008|file size limit|\bLFS\b.*(quota|budget)/i,
    "A file is too large for GitHub, or Git LFS could not store it.",
  ],
  [/GH007/, "GitHub keeps the commit's e-mail address private. Set user.email to your noreply address there."],
  [/permission|denied|write access|error: 403/i, `This account or token may not push there. ${FORK_ADVICE}`],
];

/** None where git's words show no cause that d2git knows. */
export const adviceOnRefusal = (said: string): string | undefined =>
  lacksCredentials(said) ? CREDENTIALS_ADVICE : CAUSES.find(([pattern]) => pattern.test(said))?.[1];
