// Gives a short name to each property that no outsider can see. A name is kept if its property is in the public API,
// is declared by a library, is static or decorated, may be named by a string, or is in a plain object that passes to or
// from `unknown`, `any`, `object`, a record or a global. Instances are taken not to be data: to read a class's members
// by their names, as JSON does, copy them into a plain object first.
import ts from 'typescript';
import { Flow, KEPT, Sets } from './flow.mjs';
import { LETTERS } from './syntax.mjs';
import { declaredType, findUses } from './uses.mjs';

const NAMES = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))];

/** Whether this is a member of a class that extends a library's, whose own minified members have one-letter names. */
function hasForeignBase(node, checker) {
  const isForeign = (type) =>
    type.symbol?.valueDeclaration?.getSourceFile().isDeclarationFile ||
    (type.target ?? type).getBaseTypes()?.some(isForeign);
  return ts.isClassLike(node.parent) && isForeign(declaredType(node.parent, checker));
}

/** Returns a new name for each identifier that can have one. What the file `entry` exports is the public API. */
export function shortNames(program, entry) {
  const checker = program.getTypeChecker();
  const flow = new Flow(checker);
  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const allUses = findUses(files, checker, flow);
  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    flow.expose(checker.getDeclaredTypeOfSymbol(symbol), true);
    flow.expose(checker.getTypeOfSymbol(symbol), true);
  }
  flow.finish();

  const isFree = (declaration) => flow.same.find(declaration) !== flow.same.find(KEPT);
  const properties = new Map();
  const taken = new Set();
  for (const use of allUses) {
    const root = flow.same.find(use.declaration);
    if (isFree(root)) properties.set(root, [...(properties.get(root) ?? []), use]);
    else taken.add(use.name.text);
  }

  // Objects that never meet use the same few names, the first for whichever property is used most.
  const shapes = new Sets();
  for (const list of flow.neighbours) shapes.join(list.filter(isFree).map((node) => flow.same.find(node)));
  const pool = NAMES.filter((name) => !taken.has(name));
  const counts = new Map();
  const names = new Map();
  for (const [root, uses] of [...properties].sort((a, b) => b[1].length - a[1].length)) {
    // What is private to an element stays so. Other instances are never handed out.
    const isElements = uses.some(({ declaration }) => hasForeignBase(declaration, checker));
    if (isElements && ts.isPrivateIdentifier(uses[0].name)) continue;
    const shape = shapes.find(root);
    const index = counts.get(shape) ?? 0;
    counts.set(shape, index + 1);
    for (const { name } of uses) names.set(name, (isElements ? '_' : '') + pool[index]);
  }
  return names;
}
