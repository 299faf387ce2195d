// It is run from the top of the project, so that it covers the stepper too.
import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["web/dist", "web/generated"] },
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    // The type checker knows the names of the browser and of Node.
    rules: { "no-undef": "off" },
  },
  { files: ["**/*.js"], ...typescript.configs.disableTypeChecked },
);
