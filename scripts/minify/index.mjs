import terser from '@rollup/plugin-terser';
import { minifySync } from 'oxc-minify';
import { parseAst } from 'rollup/parseAst';
import { functionsToArrows } from './arrows.mjs';
import { applyEdits, LETTERS, nodesOf } from './syntax.mjs';
import { repeatNames } from './variables.mjs';

function oxc(code) {
  const result = minifySync('script.js', code, { compress: { target: 'es2022' }, codegen: { legalComments: 'none' } });
  if (result.errors.length) throw new SyntaxError(result.errors[0].message);
  return result.code;
}

/** A classic script is decoded as its page is, unless the server says otherwise, so only ASCII is safe. */
export const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A public field that is declared with no value reads as undefined anyway. */
function withoutBareFields(code) {
  const isBare = ({ type, key, value }) => type === 'PropertyDefinition' && key.type === 'Identifier' && !value;
  return applyEdits(
    code,
    nodesOf(parseAst(code))
      .filter(isBare)
      .map(({ start, end }) => ({ start, end, text: '' })),
  );
}

/** Gives a letter to each private custom property that a style sheet declares. Those only set from code keep their names. */
function shortenCustomProperties(code) {
  const declared = [...new Set(code.match(/--_[\w-]+(?=:)/g))];
  return code.replace(/--_[\w-]+/g, (name) =>
    declared.includes(name) ? `--_${LETTERS[declared.indexOf(name)]}` : name,
  );
}

/** As a script's first line, has Chromium compile its functions as it downloads, and not while the first rows wait. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

/** Rollup output plugins that minify an IIFE and put a banner on it. Each minifier finds what the other leaves. */
export function minifiers(banner) {
  return [
    { name: 'oxc', renderChunk: (code) => oxc(shortenCustomProperties(withoutBareFields(code))) },
    terser({ ecma: 2022, mangle: false, compress: { passes: 2 } }),
    {
      name: 'finish',
      renderChunk: (code) => `${COMPILE_HINT}\n/*! ${banner} */\n${toAscii(repeatNames(oxc(functionsToArrows(code))))}`,
    },
  ];
}
