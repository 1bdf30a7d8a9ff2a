import { parseAst } from 'rollup/parseAst';
import { applyEdits, nodesOf } from './syntax.mjs';

/** Makes arrows of the functions at the top of a bundle, but for those that may be called before their place in it. */
export function functionsToArrows(code) {
  const { body } = nodesOf(parseAst(code)).find(({ type }) => type === 'FunctionExpression').body;
  const functions = new Map(
    body.filter(({ type }) => type === 'FunctionDeclaration').map((node) => [node.id.name, node]),
  );
  const hoisted = new Set();
  const hoistFrom = (node, place) => {
    for (const { name } of nodesOf(node)) {
      const used = functions.get(name);
      if (!(used?.start > place) || hoisted.has(used)) continue;
      hoisted.add(used);
      hoistFrom(used, place);
    }
  };
  for (const statement of body) hoistFrom(statement, statement.start);

  const needsOwnScope = ({ type, name }) =>
    type === 'ThisExpression' || type === 'MetaProperty' || name === 'arguments';
  const edits = [...functions.values()]
    .filter((node) => !node.generator && !hoisted.has(node) && !nodesOf(node).some(needsOwnScope))
    .flatMap(({ start, end, id, async, body }) => [
      { start, end: id.end, text: `let ${id.name}=${async ? 'async' : ''}` },
      { start: body.start, text: '=>' },
      { start: end, text: ';' },
    ]);
  return applyEdits(code, edits);
}
