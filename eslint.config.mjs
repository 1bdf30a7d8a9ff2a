import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

const NOT_ASCII = String.raw`/[^\x00-\x7f]/`;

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
    rules: {
      // Bundlers escape strings but leave these two as written, and a page that is not UTF-8 then misreads them.
      'no-restricted-syntax': [
        'error',
        ...[`Literal[regex.pattern=${NOT_ASCII}]`, `TaggedTemplateExpression > * > [value.raw=${NOT_ASCII}]`].map(
          (selector) => ({ selector, message: 'Write text that is not ASCII as an escape, such as \\u2026.' }),
        ),
      ],
    },
  },
  // Chai's assertions are expressions.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
];
