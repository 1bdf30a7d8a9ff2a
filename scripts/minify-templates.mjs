import { transformSync } from 'esbuild';
import { applyEdits, nodesOf } from './minify/syntax.mjs';

/** Stands for a binding while a literal is shrunk as one text. */
const BINDING = '\0';

const minifyCss = (source) => transformSync(source, { loader: 'css', minify: true }).code.trim();

// A slash would become part of an unquoted value.
const minifyTag = (tag) =>
  tag
    .replace(/^(<input\b.*)\/>$/, '$1>')
    .replace(/="([\w-]+)"(?=[ >])/g, '=$1')
    .replace(/ >$/, '>');

function minifyMarkup(quasis) {
  // A line break shows as one space, even between two tags.
  const markup = quasis.map(({ value }) => value.raw.replace(/\s*\n\s*/g, ' ')).join(BINDING);
  // Space at either end of a literal is there for its layout in the source.
  return markup
    .trim()
    .replace(/<[a-z](?:[^>"']|"[^"]*")*>/g, minifyTag)
    .split(BINDING);
}

/** A Rollup plugin that shrinks the css`` and html`` literals, which a JavaScript minifier must leave alone. */
export function minifyTemplates() {
  return {
    name: 'minify-templates',
    transform(code, id) {
      if (/node_modules/.test(id)) return null;
      const literals = nodesOf(this.parse(code)).filter(({ type }) => type === 'TaggedTemplateExpression');
      const edits = literals.flatMap(({ tag, quasi: { quasis } }) => {
        let texts = [];
        if (tag.name === 'html' || tag.name === 'svg') texts = minifyMarkup(quasis);
        if (tag.name === 'css' && quasis.length === 1)
          texts = [minifyCss(quasis[0].value.cooked).replaceAll('\\', '\\\\')];
        return texts.map((text, i) => ({ start: quasis[i].start, end: quasis[i].end, text }));
      });
      // A sheet with no bindings needs none of the checks that css`` makes.
      const isPlain = literals.every(({ tag, quasi }) => tag.name !== 'css' || quasi.quasis.length === 1);
      const shrunk = applyEdits(code, edits);
      return {
        code: isPlain
          ? shrunk
              .replace(/(?<=^import \{.*)\bcss\b(?=.*'lit')/m, 'unsafeCSS as css')
              .replace(/\bcss(`[^`]*`)/g, 'css($1)')
          : shrunk,
        map: null,
      };
    },
  };
}
