import { check } from '../../model/check.js';
import type { Column } from '../../model/columns/columns.js';
import { ListReader, MOST_PER_REQUEST } from '../../model/lazy/list-reader.js';
import { subjectOf } from '../../model/lazy/query.js';
import { countFrom, type Source } from '../../model/lazy/source.js';
import type { ReplyChoice, ViewQuery } from '../../model/lazy/wire.js';
import { textComparer } from '../../model/sort/collation.js';
import { plainText, type Key } from '../../model/values/keys.js';
import { choiceId, type Choice } from './choices.js';

export const MOST_CHOICES = 10_000;

function choiceFrom({ value, count }: ReplyChoice, key: Key): Choice {
  check(value !== undefined && !isNaN(countFrom(count)), 'a choice of the reply is not {value, count}');
  const id = choiceId(key, value);
  if (id === '') return { id, value: null, label: '', count: countFrom(count) };
  const label = typeof key.source === 'string' ? key.text({ [key.source]: value }) : '';
  return { id, value, label: label || plainText(value), count: countFrom(count) };
}

/** As a list has them in memory: typed values, then texts, then the blanks. */
function inOrder(choices: Choice[], lang: string): Choice[] {
  const compareTexts = textComparer(lang);
  const typed = choices.filter(({ id }) => typeof id === 'number').sort((a, b) => Number(a.id) - Number(b.id));
  const texts = choices.filter(({ id }) => id && typeof id === 'string').sort((a, b) => compareTexts(a.label, b.label));
  return [...typed, ...texts, ...choices.filter(({ id }) => id === '')];
}

/** A column's values among the rows of a query, in order. Undefined if there are more than a list takes. */
export async function fetchChoices(
  source: Source,
  query: ViewQuery,
  column: Column,
  lang: string,
  signal: AbortSignal,
): Promise<Choice[] | undefined> {
  const reader = new ListReader<ReplyChoice>(source, { ...query, ask: 'choices', choicesOf: subjectOf(column) });
  const byId = new Map<Choice['id'], Choice>();
  for (let offset = 0; offset < (reader.total ?? Infinity); offset += MOST_PER_REQUEST) {
    for (const given of await reader.read(offset, offset + MOST_PER_REQUEST, signal)) {
      const choice = choiceFrom(given, column.filterKeys[0]);
      // A source may tell apart spellings that a filter does not.
      const known = byId.get(choice.id);
      if (known) known.count += choice.count;
      else byId.set(choice.id, choice);
    }
    if (reader.length > MOST_CHOICES) return undefined;
  }
  return inOrder([...byId.values()], lang);
}
