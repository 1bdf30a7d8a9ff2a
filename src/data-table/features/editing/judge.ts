import { reasonOf } from '../../../core/errors.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { reportThrow } from '../../model/values/keys.js';
import { isBlank } from '../../model/values/values.js';
import { valueFrom } from './edit-values.js';
import type { editingStrings } from './strings.js';

export interface Judgement {
  value: unknown;
  /** Why it is refused, if it is. */
  refusal?: string | Promise<string | undefined>;
}

export type JudgeServices = Needs<'rows' | 'report' | 'text', typeof editingStrings>;

const asText = (verdict: unknown) => (typeof verdict === 'string' ? verdict : undefined);

/** Reads what was typed for a cell, and checks it. Undefined stands for text that a date input could not read. */
export function judge(typed: string | undefined, column: Column, row: object, grid: JudgeServices): Judgement {
  const { rows, report, text } = grid;
  const { key, model, owner } = column;
  const value = typed === undefined ? undefined : valueFrom(column, typed, key.read(row), rows.snapshot.lang);
  if (value === undefined) {
    return { value, refusal: key.type === 'date' ? text('invalidDate') : text('invalidNumber', { example: 1234.5 }) };
  }
  if (model.required && isBlank(value)) return { value, refusal: text('required') };
  const failed = (cause: unknown) => {
    reportThrow(report, `the validator of ${owner}`, cause);
    return text('actionFailed', { reason: reasonOf(cause) });
  };
  try {
    const verdict = model.validator?.(value, row);
    const isAsync = typeof verdict === 'object' && verdict !== null;
    return { value, refusal: isAsync ? Promise.resolve(verdict).then(asText, failed) : asText(verdict) };
  } catch (cause) {
    return { value, refusal: failed(cause) };
  }
}
