import { element } from './dom.js';
import { piecesOf } from './markup.js';

/** One pattern from several. The name of the group that matches is the token's kind. */
const grammar = (kinds) =>
  new RegExp(
    Object.entries(kinds)
      .map(([kind, { source }]) => `(?<${kind}>${source})`)
      .join('|'),
    'g',
  );

const TAG = grammar({ tag: /^<\/?[\w-]+|\/?>$/, string: /"[^"]*"|'[^']*'/, name: /[^\s="'/>]+/ });
const GRAMMARS = {
  open: TAG,
  close: TAG,
  comment: grammar({ comment: /[^]+/ }),
  text: grammar({ keyword: /\{[^{}\n]+\}/ }),
  style: grammar({
    comment: /\/\*[^]*?\*\//,
    tag: /[^\s{};][^{};]*(?=\{)/,
    string: /"[^"]*"|'[^']*'/,
    name: /[\w-]+(?=:)/,
    number: /#[\da-f]+\b|\b\d[\w.%]*/,
  }),
  script: grammar({
    comment: /\/\/.*|\/\*[^]*?\*\//,
    string: /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/,
    keyword:
      /(?<![.\w$])(?:async|await|catch|class|const|else|for|from|function|if|import|in|let|new|of|return|throw|try|while)\b/,
    number: /\b(?:\d[\w.]*|true|false|null|undefined)\b/,
    tag: /[\w$]+(?=\()/,
  }),
};

/** HTML with its scripts and styles, as text and `<span class="token-…">` nodes. */
export function* highlight(html) {
  for (const { kind, text } of piecesOf(html)) {
    let at = 0;
    for (const { 0: token, index, groups } of text.matchAll(GRAMMARS[kind])) {
      yield text.slice(at, index);
      yield element('span', { class: `token-${Object.keys(groups).find((name) => groups[name])}` }, token);
      at = index + token.length;
    }
    yield text.slice(at);
  }
}
