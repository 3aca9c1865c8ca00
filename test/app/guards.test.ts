import { chmodSync, symlinkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRepository, tsv } from "../support/sandbox.js";
import { startServing } from "./support.js";

const SKILLS = "data/global/excel/skills.txt";
const skills = (mana) => tsv("skill|mana", `Zap|${mana}`, "Bolt|5");

/** Not with fetch, which will not send another Host. */
const ask = (address, options = {}) =>
  new Promise((resolve, reject) => {
    request(address, options, (response) => resolve(response.resume()))
      .on("error", reject)
      .end(options.method === "POST" ? "{}" : undefined);
  });

test("every request needs this run's token, and the server's own Host and Origin", async () => {
  const mod = createRepository({ [SKILLS]: skills(3) });
  const [{ address }, other] = await Promise.all([1, 2].map(() => startServing(mod, ["open"])));
  const { origin, hostname, port } = new URL(address);
  expect(hostname).toBe("127.0.0.1");

  for (const [path, method] of [
    ["", "GET"],
    ["script.js", "GET"],
    ["status", "POST"],
    ["drafts", "POST"],
    ["history", "POST"],
  ]) {
    const statusOf = async (start, headers) => (await ask(start + path, { method, headers })).statusCode;
    expect(await statusOf(address, { Origin: origin })).toBe(200);
    expect(await statusOf(`${origin}/`)).toBe(403);
    expect(await statusOf(origin + new URL(other.address).pathname)).toBe(403);
    expect(await statusOf(address, { Host: `mods.example:${port}` })).toBe(403);
    for (const Origin of ["https://mods.example", "null", new URL(other.address).origin]) {
      expect(await statusOf(address, { Origin })).toBe(403);
    }
  }
  expect((await ask(`${origin}/events`)).statusCode).toBe(403);
  expect((await ask(`${address}setUp`)).statusCode).toBe(404);
  expect((await ask(`${address}constructor`, { method: "POST" })).statusCode).toBe(404);
  expect((await ask(address)).headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
});

test("a file that changed since it was shown is not overwritten, by putting back or by undoing that", async () => {
  const mod = createRepository({ [SKILLS]: skills(3) });
  mod.write({ [SKILLS]: skills(4) });
  const { call } = await startServing(mod, ["open"]);
  const shown = async () => (await call("editEntries", { path: SKILLS, count: 1 }))[0].edit;
  const stale = await shown();
  mod.write({ [SKILLS]: skills(6) });
  await expect(call("putBack", stale)).rejects.toThrow("changed since it was shown");
  expect(mod.read(SKILLS)).toBe(skills(6));

  await call("putBack", await shown());
  expect(mod.read(SKILLS)).toBe(skills(3));
  mod.write({ [SKILLS]: skills(7) });
  const { done } = await call("lastDeeds");
  expect(await call("turn", { ...done, overwriting: [] })).toEqual(["skills.txt: Zap > mana"]);
  await expect(call("turn", { ...done, isUndone: true, overwriting: [] })).rejects.toThrow("already");
  expect(mod.read(SKILLS)).toBe(skills(7));
});

test("a file that cannot be written leaves no entry in the history", async () => {
  const mod = createRepository({ [SKILLS]: skills(3) });
  mod.write({ [SKILLS]: skills(4) });
  chmodSync(mod.path(SKILLS), 0o444);
  const { call } = await startServing(mod, ["open"]);
  await expect(call("putBack", { path: SKILLS })).rejects.toThrow("read-only");
  expect(await call("history", { count: 9 })).toEqual({ total: 0, deeds: [] });
});

test("nothing outside the chosen repository is read or written", async () => {
  const mod = createRepository({ [SKILLS]: skills(3), [`../game/${SKILLS}`]: skills(1) });
  const outside = join(mod.home, "notes.toml");
  writeFileSync(outside, "# mine\n");
  symlinkSync(outside, mod.path("d2git.toml"));
  const { call } = await startServing(mod, ["open"]);
  const path = `../game/${SKILLS}`;
  expect(await call("editEntries", { path, count: 9 })).toEqual([]);
  await expect(call("cellHistory", { path, row: 0, column: 1 })).rejects.toThrow("has no table");
  await expect(call("putBack", { path })).rejects.toThrow("nothing was written");
  await expect(call("row", { table: path, index: 0, name: "Zap" })).rejects.toThrow("no longer has");
  await expect(call("turn", { id: "../config", isUndone: false })).rejects.toThrow("gone");
  await expect(call("patchNotes", { old: "../game", new: ".", format: "html" })).rejects.toThrow("not a commit");
  await expect(call("recordFallback", { folder: join(mod.home, "game") })).rejects.toThrow("will not write here");
  expect(readFileSync(outside, "utf8")).toBe("# mine\n");

  rmSync(mod.path("d2git.toml"));
  await expect(call("recordFallback", { folder: mod.home })).rejects.toThrow("holds the mod itself");
});

test("a cell is put back in a file that git checked out with other line ends", async () => {
  const mod = createRepository();
  mod.git("config", "core.autocrlf", "true");
  mod.commit({ [SKILLS]: skills(3) });
  mod.write({ [SKILLS]: tsv("skill|mana", "Zap|4") });
  const { call } = await startServing(mod, ["open"]);
  const entries = await call("editEntries", { path: SKILLS, count: 9 });
  await call("putBack", entries.find(({ button }) => button === "Bring the row back").edit);
  expect(mod.read(SKILLS)).toBe(skills(4));
});
