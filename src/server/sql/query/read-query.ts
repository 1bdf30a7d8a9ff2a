import type { Settings } from '../settings.js';
import { targetsOf, type Target } from './conditions.js';
import { objectOf, refuse, textOf, wholeNumberOf, wordOf, type Members } from './members.js';
import { csvOf, type Csv } from './read-csv.js';
import { groupingOf, totalsOf, type Grouping, type Total } from './read-groups.js';
import { readView, type CheckedView } from './read-view.js';

export const LONGEST_CURSOR = 8000;
/** Each field of a list of choices is one more pass over the rows. */
const MAX_CHOICE_FIELDS = 32;

/** What a query wants to know of its view. */
export type Ask =
  | { ask: 'rows'; cursor: string | undefined }
  | { ask: 'groups'; grouping: Grouping; totals: Total[] }
  | { ask: 'totals'; totals: Total[] }
  | { ask: 'choices'; targets: Target[] }
  | { ask: 'download'; csv: Csv };

/** A query from the wire that names only listed columns, and is within every limit. */
export type CheckedQuery<Name = Ask['ask']> = CheckedView &
  Extract<Ask, { ask: Name }> & { offset: number; limit: number };

function askOf(query: Members, { timeZone }: CheckedView, settings: Settings): Ask {
  if ((query.ask ?? undefined) === undefined) {
    return { ask: 'rows', cursor: textOf(query.cursor ?? '', 'cursor', LONGEST_CURSOR) || undefined };
  }
  const ask = wordOf(query.ask, 'ask', ['groups', 'totals', 'choices', 'download']);
  if (ask === 'download') {
    if (!settings.maxDownloads) refuse('This server offers no downloads.');
    return { ask, csv: csvOf(query.csv, timeZone, settings) };
  }
  if (ask === 'choices') {
    const targets = [...new Set(targetsOf(objectOf(query.choicesOf, 'choicesOf'), 'list of choices', settings))];
    if (targets.length > MAX_CHOICE_FIELDS) refuse(`choicesOf has over ${MAX_CHOICE_FIELDS} fields. Use fewer.`);
    return { ask, targets };
  }
  const totals = totalsOf(query.aggregates, settings);
  return ask === 'totals' ? { ask, totals } : { ask, totals, grouping: groupingOf(query.groupBy, totals, settings) };
}

/** Throws a `Refusal` that names what is wrong with the query. */
export function readQuery(query: Members, settings: Settings): CheckedQuery {
  const offset = wholeNumberOf(query.offset ?? 0, 'offset', Number.MAX_SAFE_INTEGER);
  const limit = wholeNumberOf(query.limit ?? Math.min(100, settings.maxRows), 'limit', settings.maxRows);
  const view = readView(query, settings);
  return { ...view, ...askOf(query, view, settings), offset, limit };
}
