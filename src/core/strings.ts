import type { ReactiveController, ReactiveElement } from 'lit';
import type { Report } from './errors.js';
import { fillBindings, parseBindings } from './path.js';

/** The values for a string's `{placeholders}`. */
export type StringValues = Record<string, string | number>;

/** Text with `{placeholders}`, or a function of their values, for languages whose plurals need one. */
export type Phrase = string | ((values: StringValues) => string);

/** One language's strings. Each family of elements adds its own key. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Translation {}

type Phrases = Record<string, Phrase | undefined>;

interface Registry {
  languages: Map<string, Record<string, Phrases>>;
  listeners: Set<() => void>;
}

// On the global object, so that a translation reaches the elements whichever copy of the library registered them.
const registry = ((globalThis as Record<symbol, Registry | undefined>)[Symbol.for('ace-elements.strings')] ??= {
  languages: new Map(),
  listeners: new Set(),
});

/** Adds strings for a language (`de`) or a region (`de-CH`). Elements already on the page take them up. */
export function registerTranslation(lang: string, translation: Translation): void {
  const families = registry.languages.get(lang.toLowerCase()) ?? {};
  for (const [family, phrases] of Object.entries(translation)) families[family] = { ...families[family], ...phrases };
  registry.languages.set(lang.toLowerCase(), families);
  registry.listeners.forEach((listener) => listener());
}

/** The nearest `lang`, through shadow roots, or else the browser's. Always one that Intl accepts. */
function languageOf(element: Element): string {
  for (const inner of withHosts(element)) {
    const lang = inner.closest('[lang]')?.getAttribute('lang');
    if (lang) return canonical(lang);
  }
  return canonical(navigator.language);
}

/** An element, and the host of each shadow root round it. */
function withHosts(element: Element): Element[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [element, ...withHosts(root.host)] : [element];
}

function canonical(lang: string): string {
  try {
    return Intl.getCanonicalLocales(lang.replace('_', '-'))[0];
  } catch {
    return 'en';
  }
}

/** Gives an element its language and its strings, and updates it when `lang`, `dir` or a translation changes. */
export class Localizer<Key extends string> implements ReactiveController {
  /** The nearest language, as a canonical tag. */
  lang = 'en';
  #host: ReactiveElement & { strings?: Partial<Record<Key, Phrase>> };
  #family: string;
  #defaults: Record<Key, Phrase>;
  #observer?: MutationObserver;

  constructor(
    host: ReactiveElement & { strings?: Partial<Record<Key, Phrase>> },
    family: string,
    defaults: Record<Key, Phrase>,
  ) {
    this.#host = host;
    this.#family = family;
    this.#defaults = defaults;
    host.addController(this);
  }

  /** The string for a key: the element's own, else its language's, else English. Numbers follow the language. */
  text(key: Key, values: StringValues = {}): string {
    const lang = this.lang.toLowerCase();
    const translated = (tag: string) => registry.languages.get(tag)?.[this.#family]?.[key];
    const phrase =
      this.#host.strings?.[key] ?? translated(lang) ?? translated(lang.split('-')[0]) ?? this.#defaults[key];
    if (typeof phrase === 'function') return phrase(values);
    return fillBindings(parseBindings(String(phrase)), (name) => values[name]?.toLocaleString(this.lang));
  }

  /** Reports each key of the element's own `strings` that is not one of the defaults', and so replaces nothing. */
  reportUnknownKeys(report: Report): void {
    for (const key of Object.keys(this.#host.strings ?? {})) {
      if (!Object.hasOwn(this.#defaults, key)) report(`strings has the unknown key "${key}". Check its spelling.`);
    }
  }

  #refresh = (): void => {
    this.hostUpdate();
    this.#host.requestUpdate();
  };

  hostConnected(): void {
    this.#observer = new MutationObserver(this.#refresh);
    for (const element of withHosts(this.#host)) {
      this.#observer.observe(element.getRootNode(), { subtree: true, attributeFilter: ['lang', 'dir'] });
    }
    registry.listeners.add(this.#refresh);
    this.#refresh();
  }

  hostUpdate(): void {
    this.lang = languageOf(this.#host);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    registry.listeners.delete(this.#refresh);
  }
}
