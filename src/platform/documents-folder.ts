// Windows lets a user, or OneDrive, move Documents anywhere.
import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { deleteFolder, makeTemporaryFolder, readFileIfPresent } from "./disk.js";

const KEY = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders";

export function documentsFolder(): string {
  const named = process.platform === "win32" ? documentsIn(exportedKey(), process.env) : undefined;
  return named ?? join(homedir(), "Documents");
}

/** Through a file, since "reg query" prints only the letters of the console's code page. */
function exportedKey(): string {
  const folder = makeTemporaryFolder("d2git-");
  try {
    const [reg, file] = [
      join(process.env["SystemRoot"] ?? "C:\\Windows", "System32", "reg.exe"),
      join(folder, "key.reg"),
    ];
    spawnSync(reg, ["export", KEY, file, "/y"], { windowsHide: true, stdio: "ignore" });
    return readFileIfPresent(file)?.toString("utf16le") ?? "";
  } finally {
    deleteFolder(folder);
  }
}

/** The value is `"Personal"="D:\\Docs"`, or `"Personal"=hex(2):25,00,...` over several lines where it may name variables. */
export function documentsIn(exported: string, env: NodeJS.ProcessEnv): string | undefined {
  const [, plain, hex] = /^"Personal"=(?:"(.*)"|hex\(2\):(.*))/im.exec(exported.replace(/\\\r?\n */g, "")) ?? [];
  const value = hex ? Buffer.from(hex.replaceAll(",", ""), "hex").toString("utf16le") : plain?.replace(/\\(.)/g, "$1");
  return value?.replace(/\0.*/s, "").replace(/%(\w+)%/g, (whole, name: string) => env[name] ?? whole) || undefined;
}
