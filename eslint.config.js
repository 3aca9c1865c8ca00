import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // Features take bytes and return values.
    files: ["src/**/*.ts"],
    ignores: ["src/bin/**", "src/commands/**", "src/git/**", "src/index.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: ["node:fs", "node:fs/*", "node:child_process", "**/commands/**", "**/git/**"] },
      ],
    },
  },
);
