// Reads the members of a query. Each reader refuses a value of the wrong kind, and `what` names it in the message.
import type { FilterValue } from '../../../data-table/model/types.js';
import { Refusal } from '../../http/exchange.js';

const MAX_TEXT = 1000;

/** An object from the client, as yet unchecked. */
export type Members = Record<string, unknown>;

/** A client's value in a message, cut short. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value && typeof value === 'object') return 'an object';
  if (typeof value !== 'string') return String(value ?? 'missing');
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

export function refuse(problem: string): never {
  throw new Refusal(400, problem);
}

export function objectOf(given: unknown, what: string): Members {
  const isObject = given && typeof given === 'object' && !Array.isArray(given);
  return isObject ? (given as Members) : refuse(`${what} is ${quote(given)}. Send an object.`);
}

export function listOf(given: unknown, what: string, most: number): unknown[] {
  const list = given ?? [];
  if (!Array.isArray(list)) refuse(`${what} is ${quote(list)}. Send a list.`);
  return list.length > most ? refuse(`${what} has ${list.length} entries. Send at most ${most}.`) : list;
}

export function wholeNumberOf(given: unknown, what: string, most: number): number {
  const fits = typeof given === 'number' && Number.isInteger(given) && given >= 0 && given <= most;
  return fits ? given : refuse(`${what} is ${quote(given)}. Send a whole number from 0 to ${most}.`);
}

export function textOf(given: unknown, what: string, most = MAX_TEXT): string {
  if (typeof given !== 'string') refuse(`${what} is ${quote(given)}. Send text.`);
  if (given.length > most) refuse(`${what} has ${given.length} characters. Send at most ${most}.`);
  return given.includes('\0') ? refuse(`${what} has a NUL character, which SQL text cannot hold. Remove it.`) : given;
}

export function wordOf<Word extends string>(given: unknown, what: string, words: readonly Word[]): Word {
  return words.find((word) => word === given) ?? refuse(`${what} is ${quote(given)}. Use ${words.join(', ')}.`);
}

/** Null for a blank. */
export function filterValueOf(given: unknown, what: string, most = MAX_TEXT): FilterValue {
  if (typeof given === 'boolean' || Number.isFinite(given)) return given as boolean | number;
  return textOf(given ?? '', what, most).trim() ? (given as string) : null;
}
