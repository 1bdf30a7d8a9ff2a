/** Lit's checks whose answers are known in the browsers that the elements need. One that no longer matches only costs bytes. */
const KNOWN = [
  [/\b\w+\.ShadowRoot&&[^,]*"replace"in CSSStyleSheet\.prototype/, 'true'],
  // Hooks for polyfills and for Lit's own server rendering, and the list of versions that its development build reads.
  [/\b\w+\.\w+(Polyfill|Hydrate)Support\b|\(\w+\.\w+Versions\?\?=\[\]\)\.push\("[\d.]+"\)/g, 'undefined'],
  // Only Lit makes the script's styles, and from plain text: it needs no guard on that, and no cache by template.
  [/\w+!==\w+\)throw Error\("CSSResult is not constructable[^"]*"\)/, 'false);'],
  [/void 0!==(\w+)&&1===\1\.length(?=;.*replaceSync)/, 'false'],
];

/** A Rollup plugin that fills those answers in, so that the minifiers drop the fallbacks behind them. */
export function modernLit() {
  return {
    name: 'modern-lit',
    transform(code, id) {
      if (!/node_modules[\\/]@?lit/.test(id)) return null;
      return { code: KNOWN.reduce((text, [check, answer]) => text.replace(check, answer), code), map: null };
    },
  };
}
