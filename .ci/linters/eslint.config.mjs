import js from "@eslint/js";
import jsdoc from "eslint-plugin-jsdoc";

const topLevelFunctions = ["ArrowFunctionExpression", "FunctionExpression"].map(
  kind => `Program > VariableDeclaration > VariableDeclarator > ${kind}`,
);

export default [
  js.configs.recommended,
  jsdoc.configs["flat/recommended-typescript-flavor-error"],
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", { code: 120 }],
      "no-var": "error",
      "prefer-const": "error",

      // tsc checks every name, and knows those of the browser and of the scripts that a file refers to.
      "no-undef": "off",

      // A function states its types. Words are for what the names and types leave unsaid.
      "jsdoc/require-jsdoc": ["error", { require: { MethodDefinition: true }, contexts: topLevelFunctions }],
      "jsdoc/require-param-description": "off",
      "jsdoc/require-property-description": "off",
      "jsdoc/require-returns-description": "off",
    },
  },
  {
    // A page's scripts are joined into one, in strict mode, so another may use what this one declares.
    files: ["src/Plimsoll.Reports/Page/*.js"],
    languageOptions: { sourceType: "script", parserOptions: { ecmaFeatures: { impliedStrict: true } } },
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  },
];
