import type { Column, Surroundings } from '../columns/columns.js';
import { carriedNumbers } from '../rows/carried-numbers.js';
import { andThen, type Task } from '../tasks.js';
import type { Key } from '../values/keys.js';
import { splitNumber } from '../values/written-number.js';
import { currenciesOf, reportMixed, type Currencies } from './currencies.js';
import { Summary } from './summary.js';
import { writtenTotal } from './total-text.js';
import { numberOf, overSpan, type NumericAggregate, type RowSpan, type Total, type Totaller } from './total.js';

/** A summary for each currency that has amounts in a span, by its code. That of bare numbers has the code 0. */
function* byCurrency(numbers: Float64Array, { codes }: Currencies, span: RowSpan): Task<Map<number, Summary>> {
  const summaries = new Map<number, Summary>();
  yield* overSpan(span, (from, to) => {
    for (let i = from; i < to; i++) {
      const position = span.order ? span.order[i] : i;
      if (Number.isNaN(numbers[position])) continue;
      const summary = summaries.get(codes[position]) ?? new Summary();
      summaries.set(codes[position], summary.add(numbers, span.order, i, i + 1));
    }
  });
  return summaries;
}

function* withCurrencies(
  total: Task<Total>,
  summaries: Task<Map<number, Summary>>,
  write: (total: Total, summaries: Map<number, Summary>) => Total,
): Task<Total> {
  return write(yield* total, yield* summaries);
}

/** Gives totals the form in which their values are written. Amounts of several currencies have no one value. */
export function* inWrittenForm(
  totaller: Totaller,
  { model, owner }: Column,
  key: Key,
  aggregate: NumericAggregate,
  { store, report }: Surroundings,
): Task<Totaller> {
  const notation = key.notation!;
  const numbers = yield* carriedNumbers(store, key);
  const currencies = yield* currenciesOf(store, key);
  const exampleOf = (code: number) => currencies?.examples[code - 1] ?? notation.example!;
  function written(total: Total, summaries = new Map<number, Summary>()): Total {
    if (total.value === null) return total;
    const codes = [...summaries.keys()].filter(Boolean);
    if (codes.length <= 1) {
      const text = writtenTotal(total.number, aggregate, exampleOf(codes[0] ?? 0), notation);
      const example = splitNumber(text);
      return {
        ...total,
        text: model.format || model.formatter ? undefined : text,
        form: example && { example, notation },
      };
    }
    reportMixed(owner, report);
    const bare = { ...notation.example!, before: '', after: '', currency: '', isNegative: false };
    const texts = [...summaries]
      .sort(([a], [b]) => a - b)
      .map(([code, summary]) =>
        writtenTotal(numberOf(summary, aggregate, numbers), aggregate, code ? exampleOf(code) : bare, notation),
      );
    return { value: null, number: NaN, skipped: total.skipped, text: texts.join(aggregate === 'sum' ? ' + ' : ' / ') };
  }
  if (!currencies || currencies.examples.length < 2) return (span) => andThen(totaller(span), written);
  return (span) => withCurrencies(totaller(span), byCurrency(numbers, currencies, span), written);
}
