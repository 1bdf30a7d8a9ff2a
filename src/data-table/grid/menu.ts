import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../core/icon.js';
import { fold } from '../model/filter/fold.js';
import { isTyping } from './input/chords.js';
import type { Popup, PopupContent } from './popup.js';

const TICK = 'm3 8.5 3.2 3.2L13 4.5';
/** Letters typed within this many ms of each other spell one word. */
const TYPING_PAUSE = 700;

/** One line of a menu. */
export interface MenuItem {
  label: string;
  /** The path of a line icon. */
  icon?: string;
  /** Set for an item that is on or off. */
  checked?: boolean;
  /** Whether it is one of several of which only one can be on. */
  isRadio?: boolean;
  choose(): void;
}

/** Items that belong together. */
export interface MenuSection {
  /** Shown over them, where they do not speak for themselves. */
  label?: string;
  items: readonly MenuItem[];
}

type MenuPopup = Pick<Popup, 'close' | 'element'>;

function roleOf({ checked, isRadio }: MenuItem): string {
  if (checked === undefined) return 'menuitem';
  return isRadio ? 'menuitemradio' : 'menuitemcheckbox';
}

/** The content of one opening of a menu, with the keys of the ARIA Authoring Practices. */
class Menu {
  #popup: MenuPopup;
  #typed = { word: '', at: -Infinity };

  constructor(popup: MenuPopup) {
    this.#popup = popup;
  }

  render(sections: readonly MenuSection[]): unknown {
    return sections.map(
      ({ label, items }, i) => html`
        ${i ? html`<div role="separator"></div>` : nothing}
        <div role="group" aria-label=${label ?? nothing}>
          ${label ? html`<div class="menu-heading" aria-hidden="true">${label}</div>` : nothing}
          ${items.map((item) => this.#renderItem(item))}
        </div>
      `,
    );
  }

  onKey(event: KeyboardEvent): void {
    if (event.key === 'Escape' || event.code === 'Tab') {
      event.preventDefault();
      return this.#popup.close();
    }
    const items = [...this.#popup.element.querySelectorAll('button')];
    const at = items.indexOf(event.target as HTMLButtonElement);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: (at + 1) % items.length,
      ArrowUp: Math.max(at, 0) - 1,
      Home: 0,
      End: -1,
    };
    const step = steps[event.key];
    // Space chooses an item.
    const isLetter = isTyping(event) && event.key !== ' ';
    if (step === undefined && !isLetter) return;
    event.preventDefault();
    (step === undefined ? this.#findTyped(event, items, at) : items.at(step))?.focus();
  }

  #renderItem(item: MenuItem): TemplateResult {
    const choose = () => {
      this.#popup.close();
      item.choose();
    };
    return html`
      <button
        part="menu-item"
        role=${roleOf(item)}
        tabindex="-1"
        aria-checked=${item.checked ?? nothing}
        @click=${choose}
        @pointermove=${({ currentTarget }: Event) => (currentTarget as HTMLElement).focus({ preventScroll: true })}
      >
        ${icon(item.icon ?? '')}<span>${item.label}</span>${item.checked ? icon(TICK) : nothing}
      </button>
    `;
  }

  /** The next item that starts with what has been typed. One letter, again and again, goes round those with it. */
  #findTyped({ key, timeStamp }: KeyboardEvent, items: HTMLElement[], at: number): HTMLElement | undefined {
    const before = timeStamp - this.#typed.at < TYPING_PAUSE ? this.#typed.word : '';
    const word = before === fold(key) ? before : before + fold(key);
    this.#typed = { word, at: timeStamp };
    const from = word.length > 1 ? Math.max(at, 0) : at + 1;
    const inTurn = [...items.slice(from), ...items.slice(0, from)];
    return inTurn.find((item) => fold(item.textContent).startsWith(word));
  }
}

/** What makes a popup a menu. `sections` is asked at each update. */
export function menuOf(
  popup: MenuPopup,
  sections: () => readonly MenuSection[],
): Pick<PopupContent, 'role' | 'render' | 'onKey'> {
  const menu = new Menu(popup);
  return { role: 'menu', render: () => menu.render(sections()), onKey: (event) => menu.onKey(event) };
}
