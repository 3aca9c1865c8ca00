import { expect, test } from "vitest";
import { documentsIn } from "../../src/platform/documents-folder.js";

const asHex = (text) => Buffer.from(`${text}\0`, "utf16le").toString("hex").match(/../g).join();

test.each([
  ['"Personal"="D:\\\\Mods\\\\Dökümanlar"', "D:\\Mods\\Dökümanlar"],
  [
    `"Personal"=hex(2):${asHex("%USERPROFILE%\\OneDrive\\文档").replace(/(.{30})/, "$1\\\r\n  ")}`,
    "C:\\Users\\A\\OneDrive\\文档",
  ],
  ['"My Music"="D:\\\\Music"', undefined],
])("Documents is where the registry says: %#", (line, folder) => {
  expect(documentsIn(`[Key]\r\n${line}\r\n"Recent"="x"\r\n`, { USERPROFILE: "C:\\Users\\A" })).toBe(folder);
});
