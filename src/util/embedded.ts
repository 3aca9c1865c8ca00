// The npm package keeps its files beside its code. The single executable holds them itself.

/** Set by the build of the single executable. */
declare const IS_SINGLE_FILE: true | undefined;

export const isSingleFile = typeof IS_SINGLE_FILE !== "undefined";

/** By its path in the package, such as "hooks/pre-commit". */
export const embeddedText = (path: string): string => process.getBuiltinModule("node:sea").getAsset(path, "utf8");

/** What few runs need is a bundle of its own. */
export function requireBundle(name: "#browser" | "#fingerprints" | "#iconv-lite"): unknown {
  const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  if (!isSingleFile) return require(name);
  if (name !== "#iconv-lite") return JSON.parse(embeddedText(`dist/${name.slice(1)}.json`));
  const module = { exports: {} };
  const { compileFunction } = process.getBuiltinModule("node:vm");
  compileFunction(embeddedText("dist/iconv-lite.js"), ["module", "exports", "require"])(
    module,
    module.exports,
    require,
  );
  return module.exports;
}
