import type { DecimalMark } from '../types.js';
import { marksOf, type Notation } from '../values/notation.js';
import type { Column, Surroundings } from './columns.js';

/** The decimal mark with which a column reads its doubtful value. */
function markTaken({ doubt, mark, keepsPlain }: Notation): DecimalMark {
  return doubt!.includes('.') && keepsPlain ? '.' : mark;
}

/** Reports each column that reads a value such as `1.200` one way, while another column or the language says the other. */
export function reportDoubtfulMarks(columns: readonly Column[], { lang, report, isRemote }: Surroundings): void {
  if (isRemote) return;
  const notations = columns.flatMap(({ key }) => key.notation ?? []);
  for (const { key, owner } of columns) {
    const doubt = key.notation?.doubt;
    if (!doubt) continue;
    const taken = markTaken(key.notation!);
    const isAgainstColumn = notations.some((other) => !other.isAssumed && other.mark !== taken);
    const isAgainstLanguage = taken === '.' && doubt.includes('.') && marksOf(lang).group === '.';
    if (!isAgainstColumn && !isAgainstLanguage) continue;
    const problem = `${owner} has numbers such as "${doubt}" that can be read two ways, and takes that for ${key.toNumber(doubt)}`;
    report(`${problem}. Set its decimal-mark.`, undefined, `${owner} decimal mark`);
  }
}
