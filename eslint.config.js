import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", "release"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // A page takes the types of its calls from what these functions return.
  { files: ["src/app/*-routes.ts"], rules: { "@typescript-eslint/explicit-function-return-type": "off" } },
  {
    files: ["src/operations/**"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["cwd", "chdir", "exit", "exitCode", "stdout", "stderr"].map((property) => ({
          object: "process",
          property,
          message: "Operations take a folder and return data.",
        })),
      ],
    },
  },
);
