// Reads the fields of each event's `detail` from its type.
import { ts } from '@custom-elements-manifest/analyzer';
import { oneLine } from './members.mjs';

/** The name of the type that an event's `@fires` gives its detail. */
export const detailNameOf = ({ type }) => /^CustomEvent<(\w+)/.exec(type?.text)?.[1];

function fieldOf(checker, symbol) {
  const [node] = symbol.declarations;
  const written = ts.isMethodSignature(node)
    ? `(${node.parameters.map((parameter) => parameter.getText()).join(', ')}) => ${node.type.getText()}`
    : node.type.getText();
  return {
    name: symbol.name,
    type: { text: oneLine(written).replace(/^\| /, '') },
    optional: node.questionToken && true,
    description: oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker))),
  };
}

/** Gives a function from an event to its detail's fields. */
export function detailReader(program) {
  const checker = program.getTypeChecker();
  const types = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile)
    .flatMap((file) =>
      file.statements.filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)),
    );
  return (event) => {
    const named = types.filter(({ name }) => name.text === detailNameOf(event));
    if (named.length !== 1)
      throw new Error(`${event.name} needs one type named ${detailNameOf(event)}, not ${named.length}.`);
    return checker
      .getTypeAtLocation(named[0])
      .getProperties()
      .map((symbol) => fieldOf(checker, symbol));
  };
}
