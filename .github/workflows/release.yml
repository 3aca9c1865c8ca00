name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
      - name: Check that the tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: chown -R "$(id -u)" . "$HOME"
      - run: apt-get update && apt-get install --yes --no-install-recommends wine wine64 wine64-preloader
      - run: npm ci
      - run: npm run build:exe
      - run: npm run test:windows
        env:
          D2GIT_RELEASE: release
      - uses: actions/upload-artifact@v7
        with:
          name: release
          path: release

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: release
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes ./*.zip SHA256SUMS.txt
        env:
          GH_TOKEN: ${{ github.token }}
