import type { Commands } from "./cli.js";

export const COMMANDS: Commands = new Map([
  ["open", () => import("./open.js")],
  ["install", () => import("./install.js")],
  ["uninstall", () => import("./uninstall.js")],
  ["doctor", () => import("./doctor.js")],
  ["decompile", () => import("./decompile.js")],
  ["compile", () => import("./compile.js")],
  ["resolve", () => import("./resolve.js")],
  ["upgrade", () => import("./upgrade.js")],
  ["lint", () => import("./lint.js")],
  ["check", () => import("./check.js")],
  ["allow", () => import("./allow.js")],
  ["diff", () => import("./diff.js")],
  ["log", () => import("./log.js")],
  ["docs", () => import("./docs.js")],
  ["drops", () => import("./drops.js")],
  ["bulk-code-lookup", () => import("./bulk-code-lookup.js")],
  ["bulk-itemgfx-lookup", () => import("./bulk-itemgfx-lookup.js")],
  ["bulk-set-and-unique", () => import("./bulk-set-and-unique.js")],
  ["save", () => import("./save.js")],
  ["pr", () => import("./pr.js")],
]);
