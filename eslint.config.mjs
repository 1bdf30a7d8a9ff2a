import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

const NOT_ASCII = String.raw`/[^\x00-\x7f]/`;

// Bundlers escape strings but leave these two as written, and a page that is not UTF-8 then misreads them.
const UNESCAPED_TEXT = [
  `Literal[regex.pattern=${NOT_ASCII}]`,
  `TaggedTemplateExpression > * > [value.raw=${NOT_ASCII}]`,
].map((selector) => ({ selector, message: 'Write text that is not ASCII as an escape, such as \\u2026.' }));

const GENERATOR_CLOSURE = {
  selector: ':function :function[generator=true]',
  message: 'Make this generator a function of its module, or a method. See Task in model/tasks.ts.',
};

export default [
  { ignores: ['**/dist/', '**/.cache/', '**/.angular/', '**/.next/', '**/next-env.d.ts'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  { languageOptions: { globals: { ...globals.browser, ...globals.node, AceElements: 'readonly' } } },
  {
    files: ['src/**'],
    ignores: ['src/server/**'],
    rules: { 'no-restricted-syntax': ['error', ...UNESCAPED_TEXT] },
  },
  {
    files: ['src/data-table/**'],
    // These run once for something that the user does, not at each change of the rows.
    ignores: ['src/data-table/features/{export,row-actions}/**'],
    rules: { 'no-restricted-syntax': ['error', ...UNESCAPED_TEXT, GENERATOR_CLOSURE] },
  },
  // Chai's assertions are expressions.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
];
