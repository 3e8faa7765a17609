import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } } },
  // Only the source has its types checked.
  { files: ["tests/**", "*.js"], extends: [typescript.configs.disableTypeChecked] },
);
