import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

export default [
  { ignores: ['**/dist/', '**/.cache/', '**/.angular/'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node, AceElements: 'readonly' } } },
  // Chai's assertions are expressions.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
];
