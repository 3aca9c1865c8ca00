/** The folders of src, from the top down. Each imports from the lines below its own. */
const LAYERS = [
  ["bin"],
  ["cli"],
  ["drivers", "app"],
  ["operations"],
  ["platform"],
  ["browser"],
  ["diff", "merge", "lint", "site", "library"],
  ["saves"],
  ["tooltip"],
  ["align"],
  ["mod"],
  ["game"],
  ["formats"],
  ["text"],
  ["util"],
];

const inAnyOf = (folders) => `^src/(${folders.join("|")})/`;
const below = (folder) => LAYERS.slice(LAYERS.findIndex((layer) => layer.includes(folder)) + 1).flat();
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    ...LAYERS.flat().map((folder) =>
      forbid(
        "imports-point-down",
        { path: inAnyOf([folder]) },
        {
          path: "^src/[^/]+/",
          pathNot: inAnyOf([folder, ...below(folder)]),
          // A page may know the shape of what the window's server sends it.
          ...(folder === "browser" && { dependencyTypesNot: ["type-only"] }),
        },
      ),
    ),
    forbid(
      "only-platform-reaches-outside",
      { path: inAnyOf(["operations", ...below("platform")]) },
      { path: "^(node:)?(fs|child_process|os|https?|net)(/|$)" },
    ),
    forbid("operations-never-print", { path: "^src/operations/" }, { path: "^src/platform/process\\.ts$" }),
    forbid("pages-come-through-page-assets", { pathNot: "^src/browser/" }, { path: "^src/browser/" }),
  ],
  options: { tsPreCompilationDeps: "specify", doNotFollow: "node_modules" },
};
