#!/usr/bin/env node
// Each executable is a copy of this file. It starts the bundle of its name, from the bytecode that the build saved if
// this is the Node that built it. Compiling takes longer than some of the jobs.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";

const bundle = join(__dirname, "lib", basename(__filename));
const cache = `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
// V8 passes over a cache that is cut short or does not fit.
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const start = new Script(readFileSync(bundle, "utf8"), { filename: bundle, cachedData }).runInThisContext();
start(require, bundle, (url: string) => import(url));
