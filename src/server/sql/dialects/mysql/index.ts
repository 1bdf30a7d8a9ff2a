import { sql, type Expression } from 'kysely';
import type { DatePeriod } from '../../../../data-table/model/types.js';
import { Refusal } from '../../../http/exchange.js';
import type { Settings } from '../../settings.js';
import type { Dialect, Result, RunStatement, Sql } from '../dialect.js';
import { rowOfNulls } from '../shared.js';
import { bookmarkProbe, rulesProbe, SCALAR, TEXT, type Probe } from './probes.js';
import { asText, textSyntaxOf } from './text.js';

const PERIOD_STARTS: Record<DatePeriod, (day: Sql) => Sql> = {
  year: (day) => sql`date_format(${day}, '%Y-01-01')`,
  quarter: (day) => sql`concat(date_format(${day}, '%Y-'), lpad(quarter(${day}) * 3 - 2, 2, '0'), '-01')`,
  month: (day) => sql`date_format(${day}, '%Y-%m-01')`,
  day: asText,
};

/** Asks the questions of all the probes in one statement, and gives a way to read each one's finding. */
async function runProbes(probes: readonly Probe<unknown>[], select: Expression<unknown>, run: RunStatement) {
  const questions = probes.flatMap((probe) => probe.questions);
  const names = questions.map((_, i) => sql.raw(`ace${i}`));
  const items = questions.map((question, i) => sql`${question} as ${names[i]}`);
  // The limit has the answers stored in their types. Until then, MySQL writes a float as a double.
  const answers = sql`(select ${sql.join(items)} from ${rowOfNulls(select)} limit 1) as answers`;
  const texts = names.map((name) => sql`${asText(name)} as ${name}`);
  const [result] = await run(sql<Result>`select ${sql.join(texts)} from ${answers}`);
  return <Finding>(probe: Probe<Finding>) =>
    probe.finding(probe.questions.map((question) => String(result[`ace${questions.indexOf(question)}`])));
}

function mapValues<Key, From, To>(map: ReadonlyMap<Key, From>, convert: (value: From) => To): Map<Key, To> {
  return new Map([...map].map(([key, value]) => [key, convert(value)]));
}

/** A column that is compared as it is, for its index, takes only text that its own character set can hold. */
function refusalFor(error: unknown): Refusal | undefined {
  const { message } = Object(error);
  if (!/^Illegal mix of collations.*COERCIBLE/.test(message)) return undefined;
  return new Refusal(400, 'The query has a character that its column cannot hold. Leave it out.', message);
}

export function mysqlDialect({ columns, key, collation }: Settings): Dialect {
  const listed = [...columns.values()];
  const ofColumns = new Map(listed.map((column) => [column, rulesProbe(column)]));
  const ofKey = new Map(key.map((field) => [field, bookmarkProbe(sql.id('source', field))]));
  const selfSorted = listed.filter(({ sort }) => sort);
  const ofSorts = new Map(selfSorted.map((column) => [column, bookmarkProbe(sql`(${column.sort})`)]));
  return {
    refusalFor,
    async describe(select, run) {
      const findingOf = await runProbes([...ofColumns.values(), ...ofKey.values(), ...ofSorts.values()], select, run);
      return {
        rules: mapValues(ofColumns, findingOf),
        text: textSyntaxOf(collation),
        hasNullsLast: false,
        least: (value) => sql`min(${value})`,
        periodStart: (day, period) => PERIOD_STARTS[period](day),
        bookmarkOf(source) {
          if (source.kind === 'key') return findingOf(ofKey.get(source.field)!);
          if (source.kind === 'sort') return findingOf(ofSorts.get(source.column)!);
          return source.column.type === 'text' ? TEXT : SCALAR;
        },
      };
    },
  };
}
