# Copy this to .github/workflows/d2git-report.yml in your mod, and put d2git's repository and version in the last line.
# Each run reports on every open pull request whose branch or base has moved since its last report.
name: d2git report

# On these events GitHub takes this file from your default branch, and never from a pull request. d2git only reads a pull
# request's files. Add no step that runs them.
on:
  workflow_run:
    workflows: [d2git notice]
    types: [completed]
  # GitHub starts nothing for a fork's pull request while it has a conflict.
  schedule:
    - cron: "7,27,47 * * * *"
  workflow_dispatch:

permissions:
  contents: read
  pull-requests: write # For the comment.
  statuses: write # For the check.

concurrency: d2git-report

jobs:
  report:
    runs-on: ubuntu-latest
    steps:
      - uses: OWNER/d2git@VERSION
