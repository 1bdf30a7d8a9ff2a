// What the elements have in common, which their own comments do not repeat.
import { readFileSync } from 'node:fs';

export const UPDATE_COMPLETE = {
  name: 'updateComplete',
  kind: 'field',
  type: { text: 'Promise<boolean>' },
  description: 'Resolves when the screen matches every property set so far.',
  readonly: true,
};

export const DEFER_HYDRATION = {
  name: 'defer-hydration',
  type: { text: 'boolean' },
  description: 'While it is present the element adds no children, so that a framework can hydrate it first.',
};

export const ERROR_EVENT = {
  name: 'ace-error',
  type: { text: 'CustomEvent<AceErrorDetail>' },
  description: 'Something failed. The message names the cause and the mend.',
};

const THEME = {
  '--ace-accent': 'The colour of focus rings, selection and primary buttons.',
  '--ace-on-accent': 'The colour of text on the accent colour.',
  '--ace-background': 'The main background colour.',
  '--ace-surface': 'The background colour of headers and other areas that stand apart.',
  '--ace-text': 'The colour of text.',
  '--ace-muted': 'The colour of secondary text and icons.',
  '--ace-border': 'The colour of outlines and dividing lines.',
  '--ace-control-border': 'The border colour of inputs and buttons.',
  '--ace-error': 'The colour of errors.',
  '--ace-warning': 'The colour of warnings.',
  '--ace-success': 'The colour of success.',
  '--ace-radius': 'The radius of corners.',
  '--ace-font': 'The font, as the `font` shorthand.',
};

/** The custom properties in core/theme.ts, with their defaults. */
export function themeProperties() {
  const source = readFileSync(new URL('../../src/core/theme.ts', import.meta.url), 'utf8');
  return Array.from(source.matchAll(/var\((--ace-[\w-]+), (.+)\);/g), ([, name, initial]) => {
    if (!THEME[name]) throw new Error(`${name} has no description. Add one in scripts/manifest/shared.mjs.`);
    return { name, description: THEME[name], default: initial };
  });
}
