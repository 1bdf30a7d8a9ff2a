import { transformSync } from 'esbuild';

const minifyCss = (source) => transformSync(source, { loader: 'css', minify: true }).code.trim();

// A line break between two tags or bindings is layout only; anywhere else it stands for one space.
const minifyHtml = (source) => source.replace(/(^|>)\s*\n\s*(?=<|$)/g, '$1').replace(/\s*\n\s*/g, ' ');

function* taggedTemplates(node) {
  if (node?.type === 'TaggedTemplateExpression') yield node;
  for (const child of Object.values(node ?? {})) if (typeof child === 'object') yield* taggedTemplates(child);
}

/** A Rollup plugin that shrinks the css`` and html`` literals, which a JavaScript minifier must leave alone. */
export function minifyTemplates() {
  return {
    name: 'minify-templates',
    transform(code, id) {
      if (/node_modules/.test(id)) return null;
      const edits = [];
      for (const { tag, quasi } of taggedTemplates(this.parse(code))) {
        const isMarkup = tag.name === 'html' || tag.name === 'svg';
        const isWholeSheet = tag.name === 'css' && quasi.quasis.length === 1;
        if (!isMarkup && !isWholeSheet) continue;
        for (const { start, end, value } of quasi.quasis) {
          edits.push({
            start,
            end,
            text: isMarkup ? minifyHtml(value.raw) : minifyCss(value.cooked).replaceAll('\\', '\\\\'),
          });
        }
      }
      edits.sort((a, b) => b.start - a.start);
      for (const { start, end, text } of edits) code = code.slice(0, start) + text + code.slice(end);
      return { code, map: null };
    },
  };
}
