import { oneOf } from '../../../core/choice.js';
import { reasonOf } from '../../../core/errors.js';
import { listen } from '../../../core/listen.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Request } from '../../model/pipeline/request.js';
import { signature } from '../../model/tasks.js';
import type { FilterState } from '../filtering/filter-state.js';
import { parametersOf, queryTextOf, withParameters, type Parameter } from './query-text.js';
import type { SavedState, SavedStateOptions } from './saved-state.js';
import { isTypingOn, isViewParameter, readView, writeView, type LinkedView } from './view-parameters.js';

/** Common servers refuse a request line of more than 8 kB, so a longer link would not open. */
const LONGEST_URL = 8000;
const USER_EVENTS = 'ace-sort ace-filter ace-group ace-pivot ace-page';

export type UrlStateOptions = SavedStateOptions & Readonly<LinkedView> & EventTarget;

type Services = Needs<'host' | 'report'>;

interface Helpers {
  savedState: Pick<SavedState, 'apply'>;
  filters: Pick<FilterState, 'assign' | 'adoptColumns'>;
}

/** The table's link to the address of one page. */
interface Link {
  key: string;
  path: string;
  /** The view that an address with none of the table's parameters stands for. */
  initial: LinkedView;
  /** Whether `initial` has the filters of the columns' own markup. */
  hasColumns: boolean;
  /** The view that the address stands for, as the table would write it. */
  written: Parameter[];
}

/** Keeps the view in the query string, with `persist-in="url"`. */
export class UrlState implements Feature {
  #options: UrlStateOptions;
  #grid: Services;
  #helpers: Helpers;
  #link?: Link;
  #isUsersChange = false;

  constructor(options: UrlStateOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  connect(signal: AbortSignal): void {
    const onUserEvent = ({ target }: Event) => (this.#isUsersChange ||= target === this.#options);
    listen(this.#options, USER_EVENTS, onUserEvent, signal);
    listen(window, 'popstate', () => this.#link?.path === location.pathname && this.#follow(this.#link), signal);
  }

  request({ columns }: Request): void {
    const { filters } = this.#helpers;
    const key = this.#key;
    const known = key === this.#link?.key ? this.#link : undefined;
    this.#link = known;
    if (!key || (known && (known.hasColumns || !columns))) return;
    if (known) filters.assign(known.initial.filters);
    filters.adoptColumns(columns);
    const initial = known ? { ...known.initial, filters: this.#options.filters } : this.#view;
    this.#link = { key, path: location.pathname, initial, hasColumns: !!columns, written: [] };
    this.#follow(this.#link, known && this.#view);
  }

  settled(): void {
    const link = this.#link;
    // Once the features that come later have fired their events, which tell whose change it was.
    if (link) this.#grid.host.track(Promise.resolve().then(() => this.#write(link)));
  }

  get #key(): string | undefined {
    const { persist, persistIn } = this.#options;
    if (oneOf(this.#grid.report, 'persist-in', persistIn, ['storage', 'url']) !== 'url') return undefined;
    if (!persist) this.#grid.report('persist-in has no key to keep the view under. Set persist.');
    return persist;
  }

  get #view(): LinkedView {
    const { sort, filters, filterValue, groupBy, pivotBy, page, pageSize } = this.#options;
    return { sort, filters, filterValue: String(filterValue), groupBy, pivotBy, page, pageSize };
  }

  /** Shows the view that the address stands for. Where it says nothing, that is `base`. */
  #follow(link: Link, base = link.initial): void {
    const prefix = `${link.key}.`;
    const parameters = parametersOf(location.search)
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ name, value }) => ({ name: name.slice(prefix.length), value }));
    try {
      const view = readView(parameters, base);
      const isNews = parameters.length > 0 || signature(view) !== signature(this.#view);
      if (isNews) this.#helpers.savedState.apply({ ...view });
    } catch (cause) {
      this.#grid.host.failSoon(`the view in the address is ignored: ${reasonOf(cause)}. Check the link.`, cause);
    }
    link.written = writeView(this.#view, link.initial);
    this.#isUsersChange = false;
  }

  #write(link: Link): void {
    const isUsersChange = this.#isUsersChange;
    this.#isUsersChange = false;
    const parameters = writeView(this.#view, link.initial);
    if (link !== this.#link || signature(parameters) === signature(link.written)) return;
    const prefix = `${link.key}.`;
    const isOurs = (name: string) => name.startsWith(prefix) && isViewParameter(name.slice(prefix.length));
    const text = queryTextOf(parameters.map(({ name, value }) => ({ name: prefix + name, value })));
    const url = new URL(location.href);
    url.search = withParameters(url.search, isOurs, text);
    const isNewStep = isUsersChange && !isTypingOn(link.written, parameters);
    link.written = parameters;
    link.path = url.pathname;
    try {
      if (url.href.length > LONGEST_URL) throw new RangeError(`it would be longer than ${LONGEST_URL} characters`);
      // Routers, htmx and Turbo know their own entries by their state, and would not come back to one without it.
      history[isNewStep ? 'pushState' : 'replaceState'](history.state, '', url);
    } catch (cause) {
      const mend = cause instanceof RangeError ? 'Filter by fewer values' : 'Keep it in storage instead';
      this.#grid.host.fail(`the view cannot be kept in the address: ${reasonOf(cause)}. ${mend}.`, cause);
    }
  }
}
