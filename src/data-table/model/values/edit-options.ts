import { isPromise } from '../../../core/latest.js';
import type { ColumnModel, EditOption, Report } from '../types.js';
import { plainText, reportThrow } from './keys.js';
import { isRow } from './values.js';

/** One of a column's `editOptions`. */
export interface Choice {
  value: unknown;
  label: string;
}

const folded = (text: string) => text.trim().normalize().toLowerCase();

/** The values that a cell may take. */
export class Choices {
  readonly all: readonly Choice[];
  #byValue?: Map<string, Choice>;
  #byText?: Map<string, Choice>;

  /** Throws a TypeError if it is not given a list. */
  constructor(options: readonly EditOption[]) {
    if (!Array.isArray(options)) throw new TypeError('the options are not an array');
    this.all = options.map((option: EditOption) => {
      const { value, label } = isRow(option) ? option : { value: option, label: undefined };
      return { value, label: plainText(label ?? value) };
    });
  }

  /** By its text, so that the `"2"` of a CSV file is the option `2`. */
  withValue(value: unknown): Choice | undefined {
    this.#byValue ??= new Map(this.all.toReversed().map((choice) => [plainText(choice.value), choice]));
    return this.#byValue.get(plainText(value));
  }

  /** The one that a user means by some text: a label before a value, and an exact match before one in another case. */
  meantBy(text: string): Choice | undefined {
    if (!this.#byText) {
      const reversed = this.all.toReversed();
      const names = [
        ...reversed.map((choice) => ({ name: plainText(choice.value), choice })),
        ...reversed.map((choice) => ({ name: choice.label, choice })),
      ];
      this.#byText = new Map(names.map(({ name, choice }) => [folded(name), choice]));
      for (const { name, choice } of names) this.#byText.set(name, choice);
    }
    return this.#byText.get(text) ?? this.#byText.get(folded(text));
  }
}

/** Gives a row's choices, at once where it can. A list that is given again is not read again. */
export function choicesReader(given: NonNullable<ColumnModel['editOptions']>) {
  const known = new WeakMap<object, Choices>();
  const read = (options: readonly EditOption[]) => {
    const choices = known.get(options) ?? new Choices(options);
    known.set(options, choices);
    return choices;
  };
  return (row: object): Choices | Promise<Choices> => {
    const options = typeof given === 'function' ? given(row) : given;
    return isPromise(options) ? Promise.resolve(options).then(read) : read(options);
  };
}

/** The functions that have given a promise. A search or an export must not call one of those for every row. */
const asyncSources = new WeakSet<object>();

export function hasAsyncOptions({ editOptions }: ColumnModel): boolean {
  return !!editOptions && asyncSources.has(editOptions);
}

/** Gives the label of a row's value, where that is known at once and is more than the value's own text. */
export function labelReader(model: ColumnModel, owner: string, report: Report) {
  const { editOptions } = model;
  if (!editOptions) return undefined;
  const choicesOf = choicesReader(editOptions);
  return (value: unknown, row: object): string | undefined => {
    if (hasAsyncOptions(model)) return undefined;
    try {
      const choices = choicesOf(row);
      if (choices instanceof Choices) {
        const label = choices.withValue(value)?.label;
        return label === plainText(value) ? undefined : label;
      }
      asyncSources.add(editOptions);
      choices.catch((cause) => reportThrow(report, `the editOptions of ${owner}`, cause));
    } catch (cause) {
      reportThrow(report, `the editOptions of ${owner}`, cause);
    }
    return undefined;
  };
}
