// Follows values through the source's types, to learn which properties must share a name and which must keep theirs.
// TypeScript's typing is structural, so two declarations are one property if a value ever passes from one to the other.
import ts from 'typescript';

const { Any, Unknown, NonPrimitive, Object: ObjectType, TypeParameter, Instantiable } = ts.TypeFlags;

/** Disjoint sets of anything. */
export class Sets {
  #parents = new Map();

  find(item) {
    while (this.#parents.has(item)) item = this.#parents.get(item);
    return item;
  }

  join(items) {
    const [root, ...others] = new Set(items.map((item) => this.find(item)));
    for (const other of others) this.#parents.set(other, root);
  }
}

/** Properties that are in a set with this keep their names. */
export const KEPT = Symbol('kept');

export const isMember = (node) => ts.isClassElement(node) || ts.isObjectLiteralElement(node) || ts.isTypeElement(node);
const isOwn = (node) => !node.getSourceFile().isDeclarationFile;
const isHidden = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
  ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'internal');
const isOwnClass = ({ symbol }) => symbol?.flags & ts.SymbolFlags.Class && symbol.declarations.some(isOwn);
// A mapped type, such as Partial<T>, is declared by a library but has the properties of T.
const isForeign = (type) => !(type.objectFlags & ts.ObjectFlags.Mapped) && !type.symbol?.declarations?.some(isOwn);
const isByName = (info) => !(info.keyType.flags & ts.TypeFlags.Number);
const isLibrary = (property) => property.declarations?.length > 0 && !property.declarations.some(isOwn);
const isCompound = (type) => type.isIntersection() || type.flags & Instantiable;
const addTo = (map, key, value) => map.set(key, (map.get(key) ?? new Set()).add(value));

/** A property's declarations, and `KEPT` if it has none, has one in a library, or has one that is not a member. */
export function declarationsOf({ declarations = [] }) {
  const isFree = declarations.length && declarations.every((node) => isOwn(node) && isMember(node));
  return isFree ? declarations : [KEPT, ...declarations];
}

export class Flow {
  /** Declarations that are one property. */
  same = new Sets();
  /** Lists of declarations that may meet on one object, and so need different names. */
  neighbours = [];
  #checker;
  #passed = new Map();
  #exposed = new Map();
  /** By name, the properties that a type has forgotten, and those that a type claims without proof. */
  #lost = new Map();
  #claimed = new Map();
  /** The types that each type parameter has stood for. */
  #arguments = new Map();

  constructor(checker) {
    this.#checker = checker;
  }

  keep(property) {
    this.same.join([KEPT, ...declarationsOf(property)]);
  }

  /** Notes that a name is read from an object whose type does not say where it was declared. */
  claim(name, declaration = KEPT) {
    addTo(this.#claimed, name, declaration);
  }

  /** The members of a union or intersection that can have properties. A type parameter brings its constraint. */
  partsOf(type) {
    if (type?.isUnionOrIntersection()) return type.types.flatMap((part) => this.partsOf(part));
    if (type?.flags & Instantiable) {
      const constraint = this.#checker.getBaseConstraintOfType(type);
      return [type, ...(constraint === type ? [] : this.partsOf(constraint))].filter((part) => part.flags !== Unknown);
    }
    return type?.flags & (Any | Unknown | NonPrimitive | ObjectType) ? [type] : [];
  }

  /** Keeps every name in a type, at any depth. Instances are not data, unless the app is given their classes. */
  expose(type, isApi = false) {
    for (const part of this.partsOf(type)) {
      if (this.#exposed.get(part)?.has(isApi)) continue;
      addTo(this.#exposed, part, isApi);
      if (!(part.flags & ObjectType)) continue;
      const inner = this.#typeArguments(part);
      if (!isForeign(part)) {
        for (const property of part.getProperties()) {
          this.#lose(property);
          if (isOwnClass(part) && !isApi) continue;
          if (!property.declarations?.every(isOwn) || property.name.startsWith('#')) continue;
          if (isOwnClass(part) && property.declarations.some(isHidden)) continue;
          this.keep(property);
          inner.push(this.#checker.getTypeOfSymbol(property));
        }
        inner.push(...this.#checker.getIndexInfosOfType(part).map((info) => info.type));
        for (const signature of part.getCallSignatures()) {
          inner.push(signature.getReturnType(), ...signature.parameters.map((p) => this.#checker.getTypeOfSymbol(p)));
        }
      }
      for (const each of inner) this.expose(each, isApi);
    }
  }

  /** Notes that a value of one type is used as another. */
  pass(source, target) {
    if (!source || !target || source === target || this.#passed.get(source)?.has(target)) return;
    addTo(this.#passed, source, target);
    const targets = this.partsOf(target);
    const isChoice = targets.length > 1 && target.isUnion() && !target.types.some(isCompound);
    for (const from of this.partsOf(source)) {
      if (targets.includes(from)) continue;
      const fitting = isChoice ? targets.filter((to) => this.#checker.isTypeAssignableTo(from, to)) : [];
      for (const to of fitting.length ? fitting : targets) this.#passPart(from, to);
    }
  }

  /** Draws the conclusions that need the whole source to have been seen. */
  finish() {
    for (const [type] of this.#exposed) for (const argument of this.#arguments.get(type) ?? []) this.expose(argument);
    for (const [name, claims] of this.#claimed) {
      if (this.#lost.has(name)) this.same.join([...claims, ...this.#lost.get(name)]);
    }
  }

  #lose(property) {
    for (const declaration of declarationsOf(property)) addTo(this.#lost, property.name, declaration);
  }

  #typeArguments(type) {
    if (!(type.objectFlags & ts.ObjectFlags.Reference)) return [];
    return this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
  }

  /** Whether a type says nothing of its properties: `unknown`, `any`, `object` or `{}`. */
  #isOpaque(type) {
    return (
      type.flags & (Any | Unknown | NonPrimitive) ||
      (!type.symbol?.declarations && this.#checker.typeToString(type) === '{}')
    );
  }

  #passPart(from, to) {
    if (this.#isOpaque(to)) return this.expose(from);
    if (this.#isOpaque(from)) {
      if (!isForeign(to) && !isOwnClass(to)) for (const { name } of to.getProperties()) this.claim(name);
      return this.expose(to);
    }
    if (to.flags & TypeParameter) addTo(this.#arguments, to, from);
    if (!(from.flags & to.flags & ObjectType)) return;

    const [given, wanted] = [this.#typeArguments(from), this.#typeArguments(to)];
    if (given.length && from.target === to.target) return given.forEach((type, i) => this.pass(type, wanted[i]));
    if (isForeign(from) && isForeign(to) && !from.getCallSignatures().length) return this.#passItems(from, to);

    for (const actual of from.getCallSignatures()) {
      for (const expected of to.getCallSignatures()) this.#passCall(actual, expected);
    }
    this.#passProperties(from, to);
    this.meet(from, to);
  }

  #passCall(actual, expected) {
    // A library that takes any result, as `filter` does, only tests it.
    const isTest = expected.getReturnType().flags & Unknown && expected.declaration && !isOwn(expected.declaration);
    if (!isTest) this.pass(actual.getReturnType(), expected.getReturnType());
    const hasRest = actual.declaration && ts.hasRestParameter(actual.declaration);
    const count = Math.max(actual.parameters.length, hasRest ? expected.parameters.length : 0);
    for (let i = 0; i < count; i++) {
      this.pass(expected.getTypeParameterAtPosition(i), actual.getTypeParameterAtPosition(i));
    }
  }

  #passProperties(from, to) {
    const checker = this.#checker;
    const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
    const [fromIndex, toIndex] = [from, to].map((type) => checker.getIndexInfosOfType(type).filter(isByName));
    for (const { type } of toIndex) {
      if (fromIndex.length) for (const info of fromIndex) this.pass(info.type, type);
      else if (isForeign(from)) this.expose(type);
    }
    const unmatched = new Map(to.getProperties().map((property) => [property.escapedName, property]));
    for (const property of from.getProperties()) {
      const match = unmatched.get(property.escapedName);
      unmatched.delete(property.escapedName);
      if (match) {
        this.same.join([...declarationsOf(property), ...declarationsOf(match)]);
        if (!isLibrary(property) || !isLibrary(match)) this.pass(typeOf(property), typeOf(match));
      } else this.#lose(property);
      for (const { type } of match ? [] : toIndex) {
        this.keep(property);
        this.pass(typeOf(property), type);
      }
    }
    for (const property of unmatched.values()) {
      if (from.objectFlags & ts.ObjectFlags.ObjectLiteral && !fromIndex.length) continue;
      for (const declaration of declarationsOf(property)) this.claim(property.name, declaration);
      // Nothing in the source has put it there.
      if ((fromIndex.length || isForeign(from)) && !isOwnClass(to) && !isLibrary(property)) {
        this.keep(property);
        this.expose(typeOf(property), true);
      }
    }
  }

  /** Between two of a library's containers, such as an array and an iterable, only the items matter. */
  #passItems(from, to) {
    const isTuple = (type) => this.#checker.isTupleType(type);
    const given = this.#typeArguments(from);
    let wanted = this.#typeArguments(to);
    if (/Itera/.test(to.symbol?.name)) wanted = wanted.slice(0, 1);
    if (/Map$/.test(from.symbol?.name) && wanted.length === 1) {
      wanted = isTuple(wanted[0]) ? this.#typeArguments(wanted[0]) : [wanted[0], wanted[0]];
    }
    given.forEach((type, i) => {
      const isList = isTuple(from) || isTuple(to);
      for (const place of isList && given.length !== wanted.length ? wanted : [wanted[i]]) this.pass(type, place);
    });
  }

  /** Notes that one object may have the properties of all these types. */
  meet(...types) {
    const parts = types.flatMap((type) => this.partsOf(type)).filter((part) => part.flags & ObjectType);
    const properties = parts.filter((part) => !isForeign(part)).flatMap((part) => part.getProperties());
    this.neighbours.push(properties.flatMap((property) => property.declarations?.filter(isOwn) ?? []));
  }
}
