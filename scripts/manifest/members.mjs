// Reads an element's members with the type checker, since the analyzer knows only Lit's own `@property`.
import { ts } from '@custom-elements-manifest/analyzer';

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;

export const oneLine = (text = '') => text.replace(/\s+/g, ' ').trim();

const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const named = (nodes, name) => nodes?.find((node) => node.name?.getText() === name)?.initializer;
const optionsIn = (literal) =>
  Object.fromEntries(
    (literal?.properties ?? []).map(({ name, initializer }) => [name.getText(), initializer?.getText()]),
  );

/** A reactive property's options, as source text by name: from `@property(…)`, or from Lit's `static properties`. */
function propertyOptions(name, declarations) {
  const call = declarations
    .flatMap((node) => ts.getDecorators(node) ?? [])
    .find(({ expression }) => expression.expression?.getText() === 'property')?.expression;
  if (call) return { attribute: `'${kebab(name)}'`, ...optionsIn(call.arguments[0]) };
  const declared = named(named(declarations[0].parent.members, 'properties')?.properties, name);
  return declared && { attribute: `'${name.toLowerCase()}'`, ...optionsIn(declared) };
}

function isPublic(symbol, description) {
  const [node] = symbol.declarations;
  const flags = ts.getCombinedModifierFlags(node);
  if (node.getSourceFile().isDeclarationFile || !ts.isIdentifier(node.name) || flags & HIDDEN) return false;
  if (symbol.getJsDocTags().some(({ name }) => name === 'internal')) return false;
  // The platform calls these, not the app.
  return (
    !/^(\w*[cC]onnected\w*|adopted|attributeChanged|form\w+)Callback$/.test(symbol.name) &&
    (!!description || !(flags & ts.ModifierFlags.Override))
  );
}

/** A type as its author wrote it, or else as inferred. */
function typeOf(checker, written, inferred) {
  return {
    text: oneLine(written?.getText() ?? checker.typeToString(inferred, undefined, IN_FULL)).replace(/^\| /, ''),
  };
}

function method(checker, node) {
  const parameters = node.parameters.map((parameter) => ({
    name: parameter.name.getText(),
    type: typeOf(checker, parameter.type, checker.getTypeAtLocation(parameter)),
    optional: checker.isOptionalParameter(parameter) || undefined,
    rest: parameter.dotDotDotToken && true,
    default: parameter.initializer?.getText(),
  }));
  const returned = checker.getSignatureFromDeclaration(node).getReturnType();
  return { kind: 'method', parameters, return: { type: typeOf(checker, node.type, returned) } };
}

/** The type of an attribute's text: aliases spelled out as their keywords, and without what only the property takes. */
function attributeType(checker, type, options, written) {
  if (options.type === 'Boolean' || options.type === 'Number') return { text: options.type.toLowerCase() };
  if (written.text === 'boolean' || written.text === 'number') return written;
  if (options.type && options.type !== 'String') return { text: written.text.replace(/ \| undefined$/, '') };
  const choices = type.isUnion() ? type.types : [type];
  const keywords = choices.filter((choice) => choice.isStringLiteral() && choice.value);
  return { text: keywords.map(({ value }) => `'${value}'`).join(' | ') || 'string' };
}

/** The public `members` and `attributes` of a class, with those it inherits from this library's classes. */
export function membersOf(checker, classNode) {
  const [members, attributes] = [[], []];
  for (const symbol of checker.getTypeAtLocation(classNode).getProperties()) {
    const { name, declarations } = symbol;
    const [node] = declarations;
    const own = declarations.some((declaration) => declaration.jsDoc);
    const description = own ? oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker))) : '';
    if (!isPublic(symbol, description)) continue;
    if (ts.isMethodDeclaration(node)) {
      members.push({ name, description, ...method(checker, node) });
      continue;
    }
    const resolved = checker.getTypeOfSymbol(symbol);
    // `Model['name']` would send the reader to another type to learn this one.
    const type = typeOf(checker, node.type && !ts.isIndexedAccessTypeNode(node.type) ? node.type : undefined, resolved);
    const initial = node.initializer && oneLine(node.initializer.getText());
    const shared = { description, default: initial === 'undefined' ? undefined : initial };
    const options = propertyOptions(name, declarations);
    const attribute = /^'(.+)'$/.exec(options?.attribute)?.[1];
    const readonly = ts.isAccessor(node)
      ? !declarations.some(ts.isSetAccessor)
      : ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly;
    members.push({
      name,
      kind: 'field',
      type,
      ...shared,
      attribute,
      reflects: options?.reflect === 'true' || undefined,
      readonly: !!readonly || undefined,
    });
    if (attribute)
      attributes.push({
        name: attribute,
        type: attributeType(checker, resolved, options, type),
        ...shared,
        fieldName: name,
      });
  }
  return { members, attributes };
}
