// Finds every place where the source names a property, and tells a `Flow` where each value goes.
import ts from 'typescript';
import { declarationsOf, isMember, KEPT } from './flow.mjs';

/** Names that the language and the platform look up on any object. */
const PROTOCOL =
  /^(then|toString|toJSON|valueOf|handleEvent|next|return|throw|done|prototype|constructor|\w+Callback)$/;

/** Internal methods that the React wrappers call, on elements that the script may have registered. */
const SHARED = /^fail(Once)?$/;
const SHAPES = [
  ts.isObjectLiteralExpression,
  ts.isTypeLiteralNode,
  ts.isIntersectionTypeNode,
  ts.isObjectBindingPattern,
];

export const declaredType = (node, checker) => checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(node).symbol);

function isValue(node) {
  if (!ts.isExpression(node) || ts.isPartOfTypeNode(node) || ts.isHeritageClause(node.parent)) return false;
  const { name, propertyName } = node.parent;
  return ts.isShorthandPropertyAssignment(node.parent) || (node !== name && node !== propertyName);
}

/** Tells `flow` where an expression's value goes. */
function followValue(node, checker, flow) {
  const { parent } = node;
  const typeOf = (other) => checker.getTypeAtLocation(other);
  const type = typeOf(node);
  if (!flow.partsOf(type).length) return;
  // Only a falsy value gets past `&&`, and that has no properties.
  if (node === parent.left && parent.operatorToken?.kind === ts.SyntaxKind.AmpersandAmpersandToken) return;
  const call = ts.isCallOrNewExpression(parent) && parent.arguments?.includes(node) ? parent : undefined;
  if (call?.expression.getText() === 'Object.assign') return flow.pass(type, typeOf(call.arguments[0]));

  const context = checker.getContextualType(node);
  // The type that a destructuring pattern suggests is all `any`, and no value has it.
  if (!context?.pattern) flow.pass(type, context);
  if (ts.isAssertionExpression(parent) && context?.flags & ts.TypeFlags.Never) flow.expose(type);

  // A generic function of the source sees its arguments as it declares them.
  const declared = call && checker.getResolvedSignature(call)?.declaration;
  if (declared?.parameters.length && !declared.getSourceFile().isDeclarationFile) {
    flow.pass(type, typeOf(declared.parameters[call.arguments.indexOf(node)] ?? declared.parameters.at(-1)));
  }

  // Where branches meet, TypeScript keeps only one of several types that look alike.
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) {
    if (!ts.isCallOrNewExpression(parent.parent)) flow.pass(type, typeOf(parent.parent));
  } else if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    let result = checker.getSignatureFromDeclaration(owner).getReturnType();
    if (!owner.asteriskToken) result = checker.getAwaitedType(result);
    else if (!parent.asteriskToken) result = checker.getTypeArguments(result)[+ts.isReturnStatement(parent)];
    if (!owner.type) flow.pass(checker.getAwaitedType(type), result);
  } else if (ts.isConditionalExpression(parent) ? node !== parent.condition : ts.isBinaryExpression(parent)) {
    flow.pass(type, typeOf(parent));
    if (node === parent.right && /^(\?\?|\|\||&&)?=$/.test(parent.operatorToken.getText()))
      flow.pass(type, typeOf(parent.left));
  } else if (ts.isArrayLiteralExpression(parent) && !checker.isTupleType(typeOf(parent))) {
    flow.pass(type, typeOf(parent).getNumberIndexType());
  } else if (ts.isBindingElement(parent)) flow.pass(type, typeOf(parent.name));
}

/** Keeps the properties that a computed key, or the operator `in`, may name. */
function followKey(object, key, checker, flow) {
  const keyType = checker.getTypeAtLocation(key);
  const constraint = checker.getBaseConstraintOfType(keyType) ?? keyType;
  for (const each of constraint.isUnion() ? constraint.types : [constraint]) {
    if (each.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike)) continue;
    if (each.isStringLiteral()) flow.claim(each.value);
    for (const part of flow.partsOf(checker.getTypeAtLocation(object))) {
      if (part.isTypeParameter() && !part.isThisType) flow.expose(part);
      for (const property of part.getProperties()) {
        if (!each.isStringLiteral() || each.value === property.name) flow.keep(property);
      }
    }
  }
}

/** Keeps a member's name if the platform, a library or a decorator may look it up. */
function followMember(node, checker, flow) {
  const isLookedUp = node.modifiers?.some((each) => ts.isDecorator(each) || each.kind === ts.SyntaxKind.StaticKeyword);
  if (isLookedUp || !ts.isMemberName(node.name) || [PROTOCOL, SHARED].some((names) => names.test(node.name.text)))
    flow.same.join([KEPT, node]);
  // A getter goes with its setter, and a method with its overloads.
  if (ts.isFunctionLike(node)) flow.same.join(checker.getSymbolAtLocation(node.name)?.declarations ?? []);
  return { name: node.name, declaration: node };
}

/** Finds what `object.name` reads. On a union, that is one property with several declarations. */
function followRead(object, name, checker, flow) {
  const parts = flow.partsOf(checker.getTypeAtLocation(object));
  const declarations = parts.flatMap((part) => part.getProperty(name.text) ?? []).flatMap(declarationsOf);
  if (parts.length && !declarations.length) flow.claim(name.text);
  if (!declarations.length || !ts.isIdentifier(name)) declarations.push(KEPT);
  flow.same.join(declarations);
  return { name, declaration: declarations[0] };
}

/** Tells `flow` what a node says of types: that one is used as another, or that an object has these properties. */
function followTypes(node, checker, flow) {
  const typeOf = (other) => checker.getTypeAtLocation(other);
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
    const type = declaredType(node, checker);
    flow.meet(type);
    for (const base of node.heritageClauses?.flatMap(({ types }) => [...types]) ?? []) flow.pass(type, typeOf(base));
  } else if (ts.isTypePredicateNode(node) && node.type) {
    const parameter = node.parent.parameters.find(({ name }) => name.text === node.parameterName.text);
    flow.pass(typeOf(parameter ?? node.parameterName), typeOf(node.type));
  } else if (SHAPES.some((isShape) => isShape(node))) flow.meet(typeOf(node));
  else if (ts.isForInStatement(node)) flow.expose(typeOf(node.expression));
  else if (ts.isElementAccessExpression(node)) followKey(node.expression, node.argumentExpression, checker, flow);
  else if (node.operatorToken?.kind === ts.SyntaxKind.InKeyword) followKey(node.right, node.left, checker, flow);
}

/** Walks the source, and returns each identifier that names a property, with a declaration of that property. */
export function findUses(files, checker, flow) {
  const uses = [];
  const visit = (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    if (isMember(node) && node.name) {
      uses.push(followMember(node, checker, flow));
    } else if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.name)) {
      uses.push(followRead(node.expression, node.name, checker, flow));
    } else if (ts.isPropertyAccessExpression(node)) {
      uses.push({ name: node.name, declaration: checker.getSymbolAtLocation(node.name).declarations[0] });
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
      const name = node.propertyName ?? node.name;
      if (ts.isComputedPropertyName(name)) followKey(node.parent, name.expression, checker, flow);
      else uses.push(followRead(node.parent, name, checker, flow));
    }
    followTypes(node, checker, flow);
    if (isValue(node)) followValue(node, checker, flow);
    ts.forEachChild(node, visit);
  };
  files.forEach(visit);
  return uses;
}
