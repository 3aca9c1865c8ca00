# Copy this to .github/workflows/d2git.yml in your mod's repository.
# Hooks and merge drivers do not run on GitHub, so this checks what each pull request or push introduces.
name: d2git

on:
  pull_request:
  push:
    branches: [main, master]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The check needs the commit that the change started from.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # Set the repository variable D2GIT_PACKAGE to where you install d2git from, such as its git+https URL.
      - run: npm install --global "${D2GIT_PACKAGE:?}"
        env:
          D2GIT_PACKAGE: ${{ vars.D2GIT_PACKAGE }}
      # The push that creates a branch has no earlier commit to compare with.
      - if: ${{ !github.event.created }}
        run: d2git check --since "$SINCE" --output-format github
        env:
          SINCE: ${{ github.event.pull_request && format('origin/{0}', github.base_ref) || github.event.before }}
