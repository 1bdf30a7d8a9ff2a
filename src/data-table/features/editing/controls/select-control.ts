import { create, setAttribute } from '../../../grid/dom.js';
import { isTyping } from '../../../grid/input/chords.js';
import { fold } from '../../../model/filter/fold.js';
import { Choices, type Choice } from '../../../model/values/edit-options.js';
import { plainText } from '../../../model/values/keys.js';
import type { Entry } from '../judge.js';
import type { Control, Endings } from './control.js';

export interface SelectSetup {
  value: unknown;
  /** What the cell shows. */
  label: string;
  isRequired: boolean;
  /** Resolves to undefined if they could not be had. */
  choices: Choices | Promise<Choices | undefined>;
}

const BLANK: Choice = { value: '', label: '' };

/** A key that comes later than this starts a new search. */
const TYPING_PAUSE_MS = 1000;

/** The browser's own list, which on a phone brings its picker. Not every browser has type-ahead while it is closed. */
export class SelectControl implements Control {
  readonly element = create('select');
  readonly field = this.element;
  pending?: Promise<void>;
  choices?: Choices;
  #setup: SelectSetup;
  /** One for each option of the element. */
  #listed: readonly Choice[] = [];
  /** What was typed, for as long as it has found no option. */
  #typed = '';
  /** The latest run of keys, and when its last one came. */
  #run = { text: '', time: -Infinity };
  #isPointing = false;

  constructor(setup: SelectSetup, endings: Endings) {
    const { element } = this;
    const { choices } = setup;
    this.#setup = setup;
    this.#list(choices instanceof Choices ? choices : undefined);
    if (!(choices instanceof Choices)) this.pending = this.#await(choices);
    element.addEventListener('keydown', (event) => this.takeKey(event));
    element.addEventListener('pointerdown', () => (this.#isPointing = true));
    // Keys change the value at each step on their way. A pointer changes it once.
    element.addEventListener('change', () => {
      this.#typed = '';
      if (this.#isPointing) endings.commit();
    });
  }

  get entry(): Entry {
    return this.#typed || { value: this.#listed[this.element.selectedIndex].value };
  }

  get text(): string {
    return this.#typed || this.#listed[this.element.selectedIndex].label;
  }

  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  type(text: string): void {
    this.#typed = text;
    const index = this.pending ? -1 : this.#indexFor(text);
    if (index < 0) return;
    this.element.selectedIndex = index;
    this.#typed = '';
  }

  takeKey(event: KeyboardEvent): void {
    this.#isPointing = false;
    const goesOn = event.timeStamp - this.#run.time < TYPING_PAUSE_MS || (!!this.pending && !!this.#typed);
    // A space opens the list, unless it is inside a label.
    if (!isTyping(event) || this.#isOpen || (event.key === ' ' && !goesOn)) return;
    event.preventDefault();
    this.#run = { text: (goesOn ? this.#run.text : '') + event.key, time: event.timeStamp };
    this.type(this.#run.text);
  }

  /** Enter picks from the open list, and Escape closes it. */
  usesKey({ code }: KeyboardEvent): boolean {
    return code !== 'Tab' && this.#isOpen;
  }

  get #isOpen(): boolean {
    return CSS.supports('selector(:open)') && this.element.matches(':open');
  }

  /** The option with this label, or else the first that starts with it. One letter, repeated, steps through its options. */
  #indexFor(text: string): number {
    const labels = this.#listed.map(({ label }) => fold(label));
    const startingWith = (start: string) => labels.flatMap((label, i) => (label.startsWith(start) ? i : []));
    const sought = fold(text);
    if (!sought || labels.includes(sought)) return labels.indexOf(sought);
    const [first = -1] = startingWith(sought);
    if (first >= 0 || new Set(sought).size > 1) return first;
    const options = startingWith(sought[0]);
    return options[(sought.length - 1) % options.length] ?? -1;
  }

  async #await(loading: Promise<Choices | undefined>): Promise<void> {
    setAttribute(this.element, 'aria-busy', 'true');
    this.#list(await loading);
    this.pending = undefined;
    setAttribute(this.element, 'aria-busy', false);
    if (this.#typed) this.type(this.#typed);
  }

  /** A value that is not among the choices is listed too, so that opening its cell changes nothing. */
  #list(choices: Choices | undefined): void {
    const { value, label, isRequired } = this.#setup;
    const own = choices?.withValue(value);
    const current = own ?? { value, label: plainText(value) && label };
    const lacksBlank = choices && !isRequired && current.label && !choices.withValue('');
    this.choices = choices;
    this.#listed = [...(lacksBlank ? [BLANK] : []), ...(own ? [] : [current]), ...(choices?.all ?? [])];
    this.element.replaceChildren();
    for (const choice of this.#listed) this.element.add(new Option(choice.label, plainText(choice.value)));
    this.element.selectedIndex = this.#listed.indexOf(current);
  }
}
