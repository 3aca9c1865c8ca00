// The start of the single executable, which holds every bundle. Git names the one it wants: "d2git d2git-merge ...".
import { Buffer } from "node:buffer";
import { getRawAsset } from "node:sea";
import { compileFunction } from "node:vm";
import type { EmbeddedFiles } from "../embedded.js";
import { bundleFor, startBundle, verifiedBytecode } from "./bundle.js";

const bytesOf = (path: string): Buffer => Buffer.from(getRawAsset(path) as ArrayBuffer);
const text = (path: string): string => bytesOf(path).toString();

const embedded: EmbeddedFiles = {
  text,
  require(bundle) {
    if (bundle === "#browser") return JSON.parse(text("dist/browser.json"));
    const module = { exports: {} };
    compileFunction(text("dist/iconv-lite.js"), ["module", "exports", "require"])(module, module.exports, require);
    return module.exports;
  },
};

const isNamed = /^d2git-(diff|hook|merge|textconv)$/.test(process.argv[2] ?? "");
const asset = `dist/lib/${isNamed ? process.argv.splice(2, 1)[0] : bundleFor("d2git")}.js`;
const saved = bytesOf(`${asset}.cache`);
const bytecode = verifiedBytecode(saved.length, (start, room) => saved.subarray(start, start + room.length));
startBundle({ path: process.execPath, source: text(asset), bytecode }, embedded);
