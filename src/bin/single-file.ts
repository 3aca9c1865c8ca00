// The start of the single executable. Git names the program that it wants: "d2git d2git-merge ...".
const DRIVERS = new Map<string | undefined, () => Promise<unknown>>([
  ["d2git-diff", () => import("./d2git-diff.js")],
  ["d2git-hook", () => import("./d2git-hook.js")],
  ["d2git-merge", () => import("./d2git-merge.js")],
  ["d2git-textconv", () => import("./d2git-textconv.js")],
]);

const driver = DRIVERS.get(process.argv[2]);
if (driver) process.argv.splice(2, 1);
void (driver ? driver() : import("./d2git.js"));
