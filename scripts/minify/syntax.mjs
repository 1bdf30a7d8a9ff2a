/** Every node of an ESTree syntax tree, parents first. */
export function nodesOf(node, found = []) {
  if (node.type) found.push(node);
  for (const child of Object.values(node)) if (child && typeof child === 'object') nodesOf(child, found);
  return found;
}

/** Makes replacements, `{start, end, text}`, that do not overlap. With no `end`, the text is inserted. */
export function applyEdits(code, edits) {
  let result = '';
  let done = 0;
  for (const { start, end = start, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}

/** The letters of names, commonest in minified code first, since gzip gives those the shortest codes. */
export const LETTERS = [...'etnrisoalcudfhpmgvybwxkCSTEDOAjMNPFILRzBVHUWGKqJYXZQ'];
