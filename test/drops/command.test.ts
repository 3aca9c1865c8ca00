import { expect, test } from "vitest";
import { createSandbox } from "../support/sandbox.js";
import { treasure, world } from "./world.js";

function modWith(...classes) {
  const sandbox = createSandbox();
  sandbox.write(world(classes));
  return sandbox;
}

test("prints chances by the name that a player sees, as text and as JSON", () => {
  const mod = modWith(treasure("Top", [["oar", 1]], { NoDrop: 3 }));
  const { stdout } = mod.d2git("drops", "the kraken");
  expect(stdout).toContain(
    'The Kraken on Normal, with 1 player and 0% magic find\nMonster level 10; treasure class "Top"',
  );
  expect(stdout).toMatch(/25\.0% {2}The oar \(oar\)\n\nUnique items\n +1 in 533 {2}Wet Oar\n/);
  const { drops } = JSON.parse(mod.d2git("drops", "kraken", "--players", "2", "--format", "json").stdout);
  expect(drops[0]).toMatchObject({ item: "oar", quality: "any", chance: 0.5 });
});

test.each([
  [["kraken"], /treasureclassex\.txt:2, column "Item1": .* cycle: "Top" > "Loop" > "Top"/],
  [["krakn"], /called "krakn"\. Did you mean "kraken"\?/],
  [["kraken", "--players", "9"], /--players takes a whole number from 1 to 8/],
])("refuses %j", (words, message) => {
  const mod = modWith(treasure("Loop", [["Top", 1]]), treasure("Top", [["Loop", 1]]));
  expect(mod.d2git("drops", ...words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
