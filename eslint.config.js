import js from "@eslint/js";

export default [
  { ignores: ["dist", "target", "test-results", "fuzz"] },
  js.configs.recommended,
  // tsc checks names, and knows which ones each script has.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
];
