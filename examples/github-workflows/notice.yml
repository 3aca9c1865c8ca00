# Copy this to .github/workflows/d2git-notice.yml in your mod.
# It does nothing but start "d2git report". GitHub takes this file from the pull request itself, so it gets no permission.
name: d2git notice

on:
  push:
    branches: ["**"]
  pull_request:
    types: [opened, reopened, synchronize, edited]

permissions: {}

jobs:
  notice:
    runs-on: ubuntu-latest
    steps:
      - run: echo "The report follows."
