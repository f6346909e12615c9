import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      // tsc knows the browser's names and those that a page's other scripts define, so it checks this.
      "no-undef": "off",
    },
  },
  {
    // A report's scripts are joined into one, so a name at the top of one file may be for another.
    files: ["src/report/assets/**"],
    languageOptions: { sourceType: "script" },
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  },
];
