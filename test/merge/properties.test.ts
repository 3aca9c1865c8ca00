import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Merge } from "../../src/merge/merge.js";
import { checkProperty } from "../support/seeded.js";
import { bytesOf, contentOf, expectedContent, KEY_KINDS, recordsOf, scenarios } from "./model.js";

/** What is left of a conflicted file when every choice goes to one side. */
const choosing = (side, bytes) =>
  String(bytes).replace(/^<{7} ours\r\n([^]*?)^={7}\r\n([^]*?)^>{7} theirs\r\n/gm, side === "ours" ? "$1" : "$2");

describe.each(Object.entries(KEY_KINDS))("with %s keys", (_, keys) => {
  const merge = (base, ours, theirs, first) =>
    new Merge({ base: bytesOf(base), ours: bytesOf(ours), theirs: bytesOf(theirs) }, { path: keys.path, first });
  const always = (check) => checkProperty(fc.property(scenarios(keys), check), 300);

  test("an unchanged side gives the other side's bytes", () => {
    always(({ base, ours }) => {
      expect(String(merge(base, ours, base).result(7))).toBe(String(bytesOf(ours)));
      expect(String(merge(base, base, ours).result(7))).toBe(String(bytesOf(ours)));
    });
  });

  test("identical sides give that side", () => {
    always(({ base, ours }) => {
      expect(String(merge(base, ours, ours).result(7))).toBe(String(bytesOf(ours)));
    });
  });

  test("swapping sides changes only the order of added blocks and their numbers", () => {
    always(({ base, ours, theirs }) => {
      const [straight, swapped] = [merge(base, ours, theirs), merge(base, theirs, ours)];
      expect(swapped.disputes.length > 0).toBe(straight.disputes.length > 0);
      if (straight.disputes.length > 0) return;
      expect(contentOf(recordsOf(swapped.result(7)))).toEqual(contentOf(recordsOf(straight.result(7))));
      expect(String(merge(base, theirs, ours, "theirs").result(7))).toBe(String(straight.result(7)));
    });
  });

  test("a clean result has every edit of both, and numbers that count up", () => {
    let clean = 0;
    always((scenario) => {
      const result = merge(scenario.base, scenario.ours, scenario.theirs);
      if (result.disputes.length > 0) return;
      clean++;
      const records = recordsOf(result.result(7));
      expect(contentOf(records)).toEqual(expectedContent(scenario));
      expect(records.map((record) => Object.fromEntries(record)["*Id"])).toEqual(records.map((_, at) => String(at)));
    });
    expect(clean).toBeGreaterThan(200);
  });

  test("one edit on each side conflicts only if the two collide", () => {
    const kind = fc.constantFrom("cell", "insert", "append", "delete", "rename", "addColumn", "dropColumn");
    checkProperty(
      fc.property(scenarios(keys, fc.record({ kind, at: fc.nat(3), to: fc.nat(3) }), 1), (scenario) => {
        const { disputes } = merge(scenario.base, scenario.ours, scenario.theirs);
        expect(disputes.length > 0).toBe(expectedContent(scenario) === undefined);
      }),
    );
  });

  test("choosing a side in an editor gives what resolving that way gives", () => {
    always(({ base, ours, theirs }) => {
      const result = merge(base, ours, theirs);
      expect(String(result.result(7)).includes("<<<<<<<")).toBe(result.disputes.length > 0);
      for (const side of ["ours", "theirs"]) {
        const settled = result.settle(() => side);
        expect(contentOf(recordsOf(choosing(side, result.result(7))))).toEqual(contentOf(recordsOf(settled)));
      }
    });
  });
});
