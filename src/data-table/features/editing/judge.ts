import { reasonOf } from '../../../core/errors.js';
import { isPromise } from '../../../core/latest.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { reportThrow } from '../../model/values/keys.js';
import { isBlank } from '../../model/values/values.js';
import { exampleFor, valueFrom } from './edit-values.js';
import type { editingStrings } from './strings.js';

export interface Judgement {
  value: unknown;
  /** Why it is refused, if it is. */
  refusal?: string | Promise<string | undefined>;
}

export type JudgeServices = Needs<'rows' | 'report' | 'text', typeof editingStrings>;

/** Reads what was typed for a cell, and checks it. Undefined stands for text that a date input could not read. */
export function judge(typed: string | undefined, column: Column, row: object, grid: JudgeServices): Judgement {
  const { rows, report, text } = grid;
  const { key, model, owner } = column;
  const { store, lang } = rows.snapshot;
  const value = typed === undefined ? undefined : valueFrom(column, typed, exampleFor(key, row, store.rows), lang);
  if (value === undefined) {
    return { value, refusal: key.type === 'date' ? text('invalidDate') : text('invalidNumber', { example: 1234.5 }) };
  }
  if (model.required && isBlank(value)) return { value, refusal: text('required') };
  const failed = (cause: unknown) => {
    reportThrow(report, `the validator of ${owner}`, cause);
    return text('actionFailed', { reason: reasonOf(cause) });
  };
  const asText = (verdict: unknown) => {
    if (typeof verdict === 'string') return verdict;
    // `false` passes unremarked, since `isBad && 'message'` gives it.
    if (verdict) report(`the validator of ${owner} is ignored. Have it return a message to refuse, or else nothing.`);
    return undefined;
  };
  try {
    const verdict = model.validator?.(value, row);
    return { value, refusal: isPromise(verdict) ? Promise.resolve(verdict).then(asText, failed) : asText(verdict) };
  } catch (cause) {
    return { value, refusal: failed(cause) };
  }
}
