import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseJson } from "../../src/formats/json/parse.js";
import { Merge } from "../../src/merge/merge.js";
import { checkProperty } from "../support/seeded.js";

const merged = (base, ours, theirs) =>
  new Merge(
    { base: Buffer.from(base), ours: Buffer.from(ours), theirs: Buffer.from(theirs) },
    { path: "data/hd/items/some.json" },
  );
function cleanly(...versions) {
  const merge = merged(...versions);
  expect(merge.disputes).toEqual([]);
  return String(merge.result(7));
}
const object = (...lines) => `{\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
const list = (...elements) => `[\n${elements.map((element) => `  ${element}`).join(",\n")}\n]`;

const LAYOUT = `{
    // The cube
    "type": "Panel", "name": "Cube",
    "children": [
        {
            "type": "Image", "name": "back",
            "fields": { "rect": { "x": 1, "y": 2 }, "tint": [1, 1, 1, 1], },
        },
        { "type": "Button", "name": "close", "fields": { "frame": 2 } }, // top right
    ],
}
`;

describe("merges", () => {
  test("members that both add at the end, with the commas between", () => {
    expect(
      cleanly(object('"a": 1'), object('"a": 1,', '"b": 2 // ours'), object('"a": 1,', "/* theirs */", '"c": 3')),
    ).toBe(object('"a": 1,', '"b": 2, // ours', "/* theirs */", '"c": 3'));
  });

  test("elements by their only key, and one that both add once", () => {
    const [cap, belt, ring, orb] = ["cap", "belt", "ring", "orb"].map(
      (name) => `{ "${name}": { "asset": "${name}" } }`,
    );
    const edited = '{ "cap": { "asset": "hat" } }';
    expect(cleanly(list(cap, belt), list(belt, cap, ring), list(edited, belt, ring, orb))).toBe(
      list(belt, edited, ring, orb),
    );
  });

  test("edits within one line of a layout, keeping its comments and trailing commas", () => {
    const ours = (text) => text.replace('"x": 1', '"x": 5').replace("The cube", "Our cube");
    const theirs = (text) =>
      text.replace('"y": 2', '"y": 6').replace("right\n", 'right\n        { "name": "sort" },\n');
    expect(cleanly(LAYOUT, ours(LAYOUT), theirs(LAYOUT))).toBe(ours(theirs(LAYOUT)));
  });

  test("one side's edits into the other's indentation, line ends and byte order mark", () => {
    const restyled = (text) => `\ufeff${text.replaceAll("    ", "\t").replaceAll("\n", "\r\n")}`;
    const edited = LAYOUT.replace("right\n", 'right\n        {\n            "name": "sort"\n        },\n');
    expect(cleanly(LAYOUT, edited, restyled(LAYOUT))).toBe(restyled(edited));
  });

  test("elements that each side renames, each in its place", () => {
    const tints = (...names) => list(...names.map((name) => `{ "name": "${name}", "hue": "${name}" }`));
    expect(cleanly(tints("t1", "t2"), tints("t1", "moss"), tints("tide", "t2"))).toBe(tints("tide", "moss"));
  });

  test("a file that both added", () => {
    expect(cleanly("", object('"a": 1,', '"b": 2'), object('"a": 1,', '"c": 3'))).toBe(
      object('"a": 1,', '"b": 2,', '"c": 3'),
    );
  });

  test("every edit of different members, whatever else either side does", () => {
    const edits = fc.array(fc.record({ at: fc.nat(5), kind: fc.constantFrom("set", "delete", "add", "nest") }), {
      maxLength: 4,
    });
    const start = () => Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`k${at}`, { v: at }]));
    const apply = (value, steps, side) => {
      for (const { at, kind } of steps) {
        const key = `k${at * 2 + side}`;
        if (kind === "delete") delete value[key];
        else if (kind === "add") value[`new${key}`] = [key];
        else if (value[key]) value[key] = kind === "set" ? key : { ...value[key], more: true };
      }
      return value;
    };
    const asList = (value) => Object.entries(value).map(([name, content]) => ({ name, content, from: name }));
    checkProperty(
      fc.property(edits, edits, fc.constantFrom(0, 2), fc.boolean(), (ours, theirs, indent, isList) => {
        const write = (value) => JSON.stringify(isList ? asList(value) : value, null, indent);
        const result = cleanly(write(start()), write(apply(start(), ours, 0)), write(apply(start(), theirs, 1)));
        const expected = apply(apply(start(), ours, 0), theirs, 1);
        const found = JSON.parse(result);
        expect(isList ? Object.fromEntries(found.map(({ name, content }) => [name, content])) : found).toEqual(
          expected,
        );
      }),
    );
  });
});

describe("asks about", () => {
  test("one value, with markers round whole lines", () => {
    const merge = merged(object('"a": "x",', '"b": 1'), object('"a": "y",', '"b": 1'), object('"a": "z",', '"b": 2'));
    expect(merge.disputes).toMatchObject([
      { kind: "entry", row: "a", values: { base: '"x"', ours: '"y"', theirs: '"z"' } },
    ]);
    expect(String(merge.result(7, "diff3"))).toBe(
      '{\n<<<<<<< ours\n  "a": "y",\n||||||| base\n  "a": "x",\n=======\n  "a": "z",\n>>>>>>> theirs\n  "b": 2\n}\n',
    );
    expect(String(merge.settle(() => merge.typedChoice(merge.disputes[0], "w")))).toBe(object('"a": "w",', '"b": 2'));
    expect(() => merge.typedChoice(merge.disputes[0], '"w')).toThrow("invalid JSON");
  });

  const close = /\n.*"close".*/;
  test.each([
    ["an edit against a deletion", LAYOUT.replace(close, ""), LAYOUT.replace('"frame": 2', '"frame": 3')],
    ["a comment against a deletion", LAYOUT.replace(close, ""), LAYOUT.replace("top right", "keep this")],
    ["a comment that both changed", LAYOUT.replace("The cube", "Ours"), LAYOUT.replace("The cube", "Theirs")],
    ["a colour that both changed", LAYOUT.replace("[1, 1,", "[0, 1,"), LAYOUT.replace("1, 1]", "1, 0]")],
    ["two new names for one widget", LAYOUT.replace("close", "shut"), LAYOUT.replace("close", "quit")],
    [
      "one name added twice",
      ...[1, 2].map((n) => LAYOUT.replace("right\n", `right\n{ "name": "sort", "n": ${n} },\n`)),
    ],
    [
      "a later member that would hide an edit",
      LAYOUT.replace('"Cube",', '"Cube", "type": "Tab",'),
      LAYOUT.replace("Panel", "Box"),
    ],
  ])("%s, and each answer gives that side's file", (_, ours, theirs) => {
    const merge = merged(LAYOUT, ours, theirs);
    expect(merge.disputes).toHaveLength(1);
    for (const [side, text] of Object.entries({ ours, theirs })) {
      const settled = String(merge.settle(() => side));
      expect(parseJson(settled)).toEqual(parseJson(text));
      const chosen = String(merge.result(7)).replace(
        /^<{7} ours\n([^]*?)^={7}\n([^]*?)^>{7} theirs\n/gm,
        side === "ours" ? "$1" : "$2",
      );
      expect(chosen).toBe(settled);
    }
  });
});

test("invalid JSON is refused with its version and line", () => {
  expect(() => merged("{}", '{\n"a": 1\n"b": 2 }', "{ }")).toThrow("some.json (ours):3");
});
