name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # The tests under Wine build git from Debian's source.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/cache@v6
        with:
          path: ~/.cache/d2git
          key: tools-${{ hashFiles('scripts/windows/**', 'scripts/exe/runtimes.mjs') }}
          restore-keys: tools-
      # In a container, the checkout and the home folder belong to another user.
      - run: chown -R "$(id -u)" . "$HOME"
      - run: .ci/run

  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: npm ci
      - run: npm run build:exe
      - name: Set the example mod up with d2git.exe, and try each part
        shell: bash
        run: |
          cp -r examples/mod "$RUNNER_TEMP/my mod"
          cd "$RUNNER_TEMP/my mod"
          git init
          for command in install doctor lint uninstall; do "$GITHUB_WORKSPACE/release/d2git.exe" "$command"; done
      - run: npm test
        env:
          CHROMIUM: C:\Program Files\Google\Chrome\Application\chrome.exe
