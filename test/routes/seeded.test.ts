// Two histories with a known meaning, combined by a drawn route through real git. SEED is the first case and RUNS their
// number; with TALLY, each case adds a line to that file.
import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { HABITS, ROUTES, setOut, travel } from "./journeys.js";
import { dice, histories, modIn } from "./model.js";
import { losses, orphans } from "./oracle.js";
import { installedRepository } from "./support.js";

const names = Object.keys(ROUTES);
const [first, runs] = [Number(process.env.SEED ?? 0), Number(process.env.RUNS ?? names.length)];

// Each run of as many cases as there are routes takes each route once.
const cases = Array.from({ length: runs }, (_, nth) => [first + nth, names[(first + nth) % names.length]]);

test.each(cases)("case %i, by %s: each edit and each meaning survives, or is named", (seed, name) => {
  const [route, random] = [ROUTES[name], dice(seed)];
  const isShort = route.isOneCommit || route.isUncommitted || route.again;
  const history = histories(random, {
    ours: route.again ? 1 : 1 + random.draw(2),
    theirs: isShort ? 1 : route.title ? 2 : 1 + random.draw(2),
  });
  const person = { habit: random.pick(HABITS), answer: random.pick(["--ours", "--theirs"]) };
  const repository = installedRepository();
  setOut(repository, route, history);
  const { isCommitted, log } = travel(repository, route, history, person);

  const named = orphans(history).filter((row) => log.includes(`${row} > `));
  const lost = isCommitted
    ? losses(
        history,
        modIn((path) => repository.git("cat-file", "blob", `HEAD:${path}`)),
        route,
      )
    : [];
  const silent = lost.filter(
    ({ what, names }) => !what.startsWith("means") || !names.some((row) => named.includes(row)),
  );
  const outcome =
    silent.length > 0
      ? "LOST"
      : isCommitted
        ? lost.length > 0
          ? "named"
          : "whole"
        : named.length > 0
          ? "stopped"
          : "STUCK";
  const advised = log.includes("$ d2git resolve") ? "resolved" : "unasked";
  if (process.env.TALLY)
    appendFileSync(process.env.TALLY, `${[seed, name, person.habit, advised, outcome].join("\t")}\n`);
  expect(silent, log).toEqual([]);
  expect(outcome, log).not.toBe("STUCK");
});
