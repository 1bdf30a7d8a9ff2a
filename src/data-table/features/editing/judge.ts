import { reasonOf } from '../../../core/errors.js';
import { isPromise } from '../../../core/latest.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { Choices, choicesReader } from '../../model/values/edit-options.js';
import { inputText } from '../../model/values/input-text.js';
import { plainText, reportThrow } from '../../model/values/keys.js';
import { isBlank, isRow } from '../../model/values/values.js';
import { exampleIn, fits, valueFrom } from './edit-values.js';
import type { editingStrings } from './strings.js';

/** What is offered to a cell: text as it is typed or pasted, or a ready value. */
export type Entry = string | { value: unknown };

export interface Judgement {
  value?: unknown;
  /** Why it is refused, if it is. */
  refusal?: string;
}

export type JudgeServices = Needs<'rows' | 'report' | 'text', typeof editingStrings>;

const UNREADABLE = {
  number: 'invalidNumber',
  date: 'invalidDate',
  boolean: 'invalidBoolean',
  text: 'required',
} as const;

export const textOfEntry = (entry: Entry): string => (typeof entry === 'string' ? entry : plainText(entry.value));

/** Reads and checks what is offered to the cells of one column, during one action. */
export class Judge {
  #column: Column;
  #grid: JudgeServices;
  #choicesOf?: ReturnType<typeof choicesReader>;
  #example?: { value: unknown };

  constructor(column: Column, grid: JudgeServices) {
    const { editOptions } = column.model;
    this.#column = column;
    this.#grid = grid;
    this.#choicesOf = editOptions && choicesReader(editOptions);
  }

  /** Answers at once, unless the column's options or its validator do not. `listed` saves asking for options. Never rejects. */
  judge(entry: Entry, row: object, listed?: Choices): Judgement | Promise<Judgement> {
    if (!this.#choicesOf) return this.#check(this.#read(entry, row), row);
    const failed = (cause: unknown) => this.#failed('editOptions', cause);
    const pick = (choices: Choices) => this.#check(this.#pick(entry, choices, row), row);
    try {
      const choices = listed ?? this.#choicesOf(row);
      return choices instanceof Choices ? pick(choices) : choices.then(pick, failed);
    } catch (cause) {
      return failed(cause);
    }
  }

  /** The refusal of what is not a value of the column's type. */
  unreadable(): Judgement {
    return { refusal: this.#grid.text(UNREADABLE[this.#column.key.type], { example: 1234.5 }) };
  }

  #read(entry: Entry, row: object): Judgement {
    const column = this.#column;
    if (typeof entry !== 'string' && this.#isReady(entry.value, row)) return { value: entry.value };
    const { lang } = this.#grid.rows.snapshot;
    // As JavaScript writes it, 1.125 would be read as 1125 in German.
    const isNumber = typeof entry !== 'string' && typeof entry.value === 'number' && column.key.type === 'number';
    const typed = isNumber ? inputText(column.key, entry.value, 'text', lang) : textOfEntry(entry);
    const value = valueFrom(column, typed, this.#formFor(row), lang);
    return value === undefined ? this.unreadable() : { value };
  }

  /** Whether a value can be written as it is. One of another type or form is read from its text. */
  #isReady(value: unknown, row: object): boolean {
    const { key, model } = this.#column;
    if (typeof value === 'string') return false;
    if (value == null) return true;
    if (isRow(value) && !(value instanceof Date)) return typeof model.editor === 'function';
    if (key.type === 'text') return typeof model.editor === 'function' || typeof value === typeof key.read(row);
    return fits(key, value) && typeof value === typeof (this.#formFor(row) ?? value);
  }

  /** The value whose form an edit keeps: the cell's own or, where that is blank or does not fit, another row's. */
  #formFor(row: object): unknown {
    const { key } = this.#column;
    const own = key.read(row);
    if (key.type === 'text' || fits(key, own)) return own;
    return (this.#example ??= { value: exampleIn(key, this.#grid.rows.snapshot.store.rows) }).value;
  }

  #pick(entry: Entry, choices: Choices, row: object): Judgement {
    const text = textOfEntry(entry);
    const choice = (typeof entry === 'string' ? undefined : choices.withValue(entry.value)) ?? choices.meantBy(text);
    if (choice) return { value: choice.value };
    return text.trim() ? { refusal: this.#grid.text('notAnOption') } : this.#read('', row);
  }

  #check(read: Judgement, row: object): Judgement | Promise<Judgement> {
    const { required, validator } = this.#column.model;
    const { value, refusal } = read;
    if (refusal) return read;
    if (required && isBlank(value)) return { refusal: this.#grid.text('required') };
    if (!validator) return read;
    const failed = (cause: unknown) => this.#failed('validator', cause);
    const settle = (verdict: unknown) => ({ value, refusal: this.#refusalIn(verdict) });
    try {
      const verdict = validator(value, row);
      return isPromise(verdict) ? Promise.resolve(verdict).then(settle, failed) : settle(verdict);
    } catch (cause) {
      return failed(cause);
    }
  }

  #refusalIn(verdict: unknown): string | undefined {
    if (typeof verdict === 'string') return verdict;
    const { owner } = this.#column;
    // `false` passes unremarked, since `isBad && 'message'` gives it.
    if (verdict)
      this.#grid.report(`the validator of ${owner} is ignored. Have it return a message to refuse, or else nothing.`);
    return undefined;
  }

  #failed(what: string, cause: unknown): Judgement {
    reportThrow(this.#grid.report, `the ${what} of ${this.#column.owner}`, cause);
    return { refusal: this.#grid.text('actionFailed', { reason: reasonOf(cause) }) };
  }
}
