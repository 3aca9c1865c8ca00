# Copy this to .github/workflows/d2git-update.yml in your mod, and put d2git's repository and version in the uses line.
# When a maintainer comments "/d2git update", this merges the base into the pull request and pushes the result.
name: d2git update

# On these events GitHub takes this file from your own branch, and never from a pull request. d2git only reads the pull
# request's files. Add no step that runs them.
on:
  issue_comment:
    types: [created]
  workflow_dispatch:
    inputs:
      pull-request:
        description: The pull request's number
        required: true

permissions: {}

jobs:
  update:
    # d2git also asks GitHub whether the commenter may push.
    if: >-
      github.event_name == 'workflow_dispatch' ||
      (github.event.issue.pull_request && startsWith(github.event.comment.body, '/d2git update') &&
      contains(fromJSON('["OWNER", "MEMBER", "COLLABORATOR"]'), github.event.comment.author_association))
    runs-on: ubuntu-latest
    permissions:
      contents: write # For the push.
      pull-requests: write # For the comment.
      statuses: write # For the check.
    concurrency: d2git-update-${{ github.event.issue.number || github.event.inputs.pull-request }}
    steps:
      - uses: OWNER/d2git@VERSION
        with:
          command: update
          pull-request: ${{ github.event.inputs.pull-request }}
