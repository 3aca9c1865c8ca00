name: d2git
description: Describe and check a pull request to a Diablo II mod, or merge its base into it cell by cell.

inputs:
  command:
    description: '"report" describes and checks the pull requests that have changed. "update" merges the base into one and pushes.'
    default: report
  pull-request:
    description: For "update", its number, where the event names none.
    default: ""
  token:
    description: For fetching, the comment and the push. Pushing to a fork needs a maintainer's own classic token.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 22
        package-manager-cache: false
    # Before the checkout, so that no installed package sees the token.
    - run: npm ci --ignore-scripts --no-audit --no-fund && node scripts/build.mjs --no-types
      shell: bash
      working-directory: ${{ github.action_path }}
    - uses: actions/checkout@v7
      with:
        path: d2git-pull-request
        fetch-depth: 0
        token: ${{ inputs.token }}
    - run: node "$GITHUB_ACTION_PATH/dist/github-action.js"
      shell: bash
      working-directory: d2git-pull-request
      env:
        COMMAND: ${{ inputs.command }}
        GITHUB_TOKEN: ${{ inputs.token }}
        NUMBER: ${{ inputs.pull-request }}
