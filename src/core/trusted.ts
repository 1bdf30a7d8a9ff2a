interface Policy {
  createHTML(html: string): string;
  createScriptURL(url: string): string;
}

interface Globals {
  trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  [key: symbol]: Policy | undefined;
}

/**
 * The library's one Trusted Types policy, made on first use. It vouches for whatever it is given, so pass it only what
 * the app has named as its own. Its results are typed as strings, as the DOM's sinks are. Throws where a page's
 * `trusted-types` directive does not list `ace-elements`.
 */
export function trusted(): Policy {
  const globals = globalThis as unknown as Globals;
  const rules: Policy = { createHTML: (html) => html, createScriptURL: (url) => url };
  // On the global object, because a page may refuse a second copy of the library a second policy of this name.
  return (globals[Symbol.for('ace-elements.policy')] ??=
    globals.trustedTypes?.createPolicy('ace-elements', rules) ?? rules);
}
