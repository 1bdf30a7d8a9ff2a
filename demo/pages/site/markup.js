// Reads HTML as written. A parser would normalise its quotes, entities and empty attributes.
const PIECE = /<!--[^]*?-->|<(\/?)([a-z][\w-]*)((?:"[^"]*"|'[^']*'|[^"'>])*)>/gi;

/** Splits HTML into comments, tags, text, and the code inside `<script>` and `<style>`. Their `text`s join to the whole. */
export function* piecesOf(html) {
  const pattern = new RegExp(PIECE);
  let at = 0;
  for (let match; (match = pattern.exec(html)); pattern.lastIndex = at) {
    const [text, slash, name, attributes] = match;
    yield { kind: 'text', text: html.slice(at, match.index) };
    yield { kind: name ? (slash ? 'close' : 'open') : 'comment', text, name, attributes };
    at = pattern.lastIndex;
    if (!slash && (name === 'script' || name === 'style')) {
      const [code] = html.slice(at).split(`</${name}`, 1);
      yield { kind: name, text: code };
      at += code.length;
    }
  }
  yield { kind: 'text', text: html.slice(at) };
}

function dedent(text) {
  const lines = text
    .trimEnd()
    .replace(/^\s*\n/, '')
    .split(/\r?\n/);
  const indent = Math.min(...lines.map((line) => line.search(/\S/)).filter((column) => column >= 0));
  return lines.map((line) => line.slice(indent)).join('\n');
}

const isExample = (attributes) => /\sclass="([^"]*)"/.exec(attributes)?.[1].split(/\s+/).includes('example');

/** The contents of each `.example` in a page's source. */
export function examplesIn(html) {
  const examples = [];
  let open;
  for (const { kind, text, name, attributes } of piecesOf(html)) {
    if (!open) {
      if (kind === 'open' && isExample(attributes)) open = { name, depth: 1, source: '' };
      continue;
    }
    if (name === open.name) open.depth += kind === 'open' ? 1 : -1;
    if (open.depth) open.source += text;
    else {
      examples.push(dedent(open.source));
      open = undefined;
    }
  }
  return examples;
}
