import type { PropertyDeclaration } from 'lit';
import type { AceElement } from './element.js';
import { reasonOf } from './errors.js';

export interface PropertyOptions extends PropertyDeclaration {
  /** Takes a function too, in place of a value of its `type`. */
  orFunction?: boolean;
}

type Fields = Record<symbol, unknown>;

function readNumber(text: string): number {
  const number = Number(text);
  if (Number.isNaN(number)) throw new TypeError(`"${text}" is not a number`);
  return number;
}

function readJson(text: string, type: unknown): unknown {
  const value: unknown = JSON.parse(text);
  if (value === null) return value;
  if (type === Array && !Array.isArray(value)) throw new TypeError(`${text.slice(0, 40)} is not an array`);
  if (type === Object && typeof value !== 'object') throw new TypeError(`${text.slice(0, 40)} is not an object`);
  return value;
}

function wantedFor(type: unknown): string {
  if (type === Number) return 'digits';
  return `valid JSON, such as ${type === Array ? '["a", "b"]' : '{"a": "b"}'}`;
}

/** Turns a value into the declared type, if it came in its attribute's string form. Text that is not one is reported. */
function coerce(host: AceElement, attribute: string, value: unknown, type: unknown): unknown {
  if (type === Boolean) return value === '' || (!!value && value !== 'false');
  if (typeof value !== 'string' || !type || type === String) return value;
  if (!value.trim()) return undefined;
  try {
    return type === Number ? readNumber(value) : readJson(value, type);
  } catch (cause) {
    host.failSoon(`${attribute} cannot be read: ${reasonOf(cause)}. Give it ${wantedFor(type)}.`, cause);
    return undefined;
  }
}

/**
 * Lit's `@property`, with this library's rules: the attribute is the name in kebab case; the setter also takes the
 * attribute's string form; and `null` or `undefined` (a removed attribute or prop) restores the field's initial value.
 * So every field needs an initial value, if only `undefined`. Works on a hand-written getter and setter too.
 */
export function property(options: PropertyOptions = {}) {
  return (prototype: AceElement, name: string, accessor?: PropertyDescriptor): void => {
    const kebab = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const current = Symbol(name);
    const initial = Symbol();
    const write = accessor?.set;
    const descriptor = {
      configurable: true,
      get:
        accessor?.get ??
        function (this: Fields) {
          return this[current];
        },
      set(this: AceElement & Fields, given: unknown) {
        const old = descriptor.get.call(this);
        const isFunction = options.orFunction && typeof given === 'function';
        const value = isFunction ? given : coerce(this, kebab, given, options.type);
        if (write) write.call(this, value);
        else {
          if (!(initial in this)) this[initial] = value;
          this[current] = value ?? this[initial];
        }
        this.requestUpdate(name, old);
      },
    };
    if (accessor) Object.assign(accessor, descriptor);
    else Object.defineProperty(prototype, name, descriptor);
    (prototype.constructor as typeof AceElement).createProperty(name, {
      attribute: kebab,
      ...options,
      // The setter converts, so attributes and properties go the same way.
      converter: { fromAttribute: (value) => value },
      noAccessor: true,
    });
  };
}
