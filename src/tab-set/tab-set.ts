import type { PropertyValues, TemplateResult } from 'lit';
import { oneOf } from '../core/choice.js';
import { playEffect, type Keyframes } from '../core/effects.js';
import { AceElement } from '../core/element.js';
import { property } from '../core/property.js';
import { Localizer } from '../core/strings.js';
import { controls, theme } from '../core/theme.js';
import { effects, type TabEffect } from './effects.js';
import { FormLink } from './forms.js';
import { Panels } from './panels.js';
import { Selection } from './selection.js';
import { defaults, type TabSetStrings } from './strings.js';
import { Strip } from './strip.js';
import { styles } from './styles.js';
import { AceTabPane } from './tab-pane.js';
import { renderTabSet } from './view.js';

/**
 * Tabs whose panes can load on demand, and whose changes invalid controls or the app can stop.
 *
 * @tag ace-tab-set
 * @slot - The `ace-tab-pane` elements.
 * @slot label-NAME - A rich label for the pane of that name.
 * @fires {CustomEvent<BeforeTabChangeDetail>} ace-before-tab-change - The user asks for another tab. Cancelable.
 * @fires {CustomEvent<TabChangeDetail>} ace-tab-change - The tab changed, other than by setting a property.
 * @fires {CustomEvent<TabDetail>} ace-tab-load - A pane's lazy content was put into the page.
 * @fires {CustomEvent<TabDetail>} ace-before-tab-close - The user asks to close a tab. Cancelable.
 * @fires {CustomEvent<TabDetail>} ace-tab-close - A tab is to be closed. The app removes its pane.
 * @fires {CustomEvent<ContentDetail>} ace-content - A pane has new content, for a library such as htmx to look at.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - Something failed. The message names the cause and the mend.
 * @csspart tab-list - The list of tabs.
 * @csspart tab - Each tab.
 * @csspart tab-selected - The selected tab.
 * @csspart close - The cross on a closable tab.
 * @csspart scroll-button - The two arrows that show when the tabs do not fit.
 * @csspart panels - The box round all the panels.
 * @csspart panel - The box round each pane, which scrolls if the set has a height.
 * @csspart message - The loading or failure message.
 * @cssprop [--ace-tab-padding=16px] - The space round a pane.
 */
export class AceTabSet extends AceElement {
  static override styles = [theme, controls, styles];
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  #selection = new Selection(this, () => this.#updateNow());
  #strip = new Strip(this);
  #panels = new Panels(this);
  #localizer = new Localizer<keyof TabSetStrings>(this, 'tabSet', defaults);

  /** The position of the selected pane, or -1 if there is none. A pane that is not there yet is waited for. */
  @property({ type: Number })
  get selectedIndex(): number {
    return this.panes.indexOf(this.#selection.next!);
  }
  set selectedIndex(index: number) {
    if (index != null) this.#selection.request(index);
  }

  /** The name of the selected pane. A pane that is not there yet is waited for. */
  @property()
  get selected(): string {
    return this.#selection.next?.name ?? '';
  }
  set selected(name: string) {
    if (name) this.#selection.request(`${name}`);
  }

  /** The accessible name of the tab list. */
  @property() label = '';
  /** Loads every lazy pane at once and keeps it. */
  @property({ type: Boolean }) clientSide = false;
  /** The side that the tabs are on. */
  @property() orientation: 'top' | 'bottom' | 'left' | 'right' = 'top';
  /** Whether an arrow key selects a tab (`auto`), or only focuses it until Enter or Space (`manual`). */
  @property() activation: 'auto' | 'manual' = 'auto';
  /** Keeps the user on a pane while it has an invalid control. */
  @property({ type: Boolean }) cancelOnInvalid = false;
  /** With `cancel-on-invalid`, skips the check and lets the tab change. */
  @property({ type: Boolean }) immediate = false;
  /** How a pane appears: the name of an effect, or keyframes. */
  @property() showEffect: TabEffect | Keyframes = 'none';
  /** The effect's length in milliseconds. */
  @property({ type: Number }) showEffectLength = 300;
  /** The field under which a form submits the selected pane's name, or else its index. */
  @property() name = '';
  /** The id of that form, if it is not the one round the set. */
  @property() form = '';
  /** No tab but the selected one can be chosen. */
  @property({ type: Boolean }) disabled = false;
  /** Replaces built-in strings. */
  @property({ type: Object }) strings: Partial<TabSetStrings> | undefined = undefined;

  #observer?: MutationObserver;
  /** The panes as last rendered. */
  #drawn: AceTabPane[] = [];
  /** The pane whose tab the Tab key reaches. */
  #tabStop?: AceTabPane;
  #effect?: Animation;

  constructor() {
    super();
    new FormLink(this, this.#selection);
  }

  /** The panes, in order. */
  get panes(): AceTabPane[] {
    return [...(this.children ?? [])].filter((child) => child instanceof AceTabPane);
  }

  /**
   * Changes tab as the user would, with validation and events, as a Next button should. Takes an index or a name.
   * Resolves to whether that pane is then selected.
   */
  select(pane: number | string): Promise<boolean> {
    return this.#selection.choose(this.#selection.find(pane));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer?.disconnect();
    this.#selection.pending = undefined;
  }

  protected override update(changed: PropertyValues): void {
    const focusedPane = this.#drawn[this.#strip.tabs.indexOf(this.shadowRoot!.activeElement as HTMLElement)];
    const focusWasInPanel = !!this.renderRoot.querySelector('[role=tabpanel]:focus-within');
    const before = this.#panels.shown;
    this.#selection.settle();
    const { panes } = this;
    const { pane } = this.#selection;
    this.#tabStop = panes.includes(focusedPane) ? focusedPane : pane;

    this.#panels.beforeRender(pane);
    super.update(changed);
    this.#drawn = panes;
    this.#assignChildren();
    this.#panels.afterRender(pane);
    this.#reportWrongSettings();

    // Focus would otherwise fall to the page when its tab is moved or removed, or its pane hidden.
    if (focusedPane) this.#strip.restoreFocus(panes.indexOf(this.#tabStop!), focusedPane !== this.#tabStop);
    if (pane === before) return;
    const panel = this.#panels.visible;
    if (focusWasInPanel) panel?.focus();
    this.#effect?.cancel();
    if (before && panel && pane !== this.#selection.revealed) {
      this.#effect = playEffect(this, panel, this.#keyframes(), this.showEffectLength);
    }
  }

  protected override render(): TemplateResult {
    return renderTabSet({
      set: this,
      selection: this.#selection,
      strip: this.#strip,
      localizer: this.#localizer,
      tabStop: this.#tabStop,
    });
  }

  protected override updated(): void {
    const selection = this.#selection;
    const { change } = selection;
    selection.change = undefined;
    for (const pane of this.#drawn) {
      const active = this.hydrated && (this.clientSide || pane === selection.pane);
      if (active !== pane.active) pane.requestUpdate();
      pane.active = active;
      if (pane.isUpdatePending && pane.isConnected) this.track(pane.updateComplete);
    }
    if (change) this.emit('ace-tab-change', change);
  }

  #updateNow(): void {
    this.requestUpdate();
    if (this.hasUpdated) this.performUpdate();
  }

  #reportWrongSettings(): void {
    oneOf(this.failOnce, 'activation', this.activation, ['auto', 'manual']);
    this.#keyframes();
    this.#localizer.reportUnknownKeys(this.failOnce);
    if (this.querySelector(':scope > :not(ace-tab-pane) > ace-tab-pane')) {
      this.failOnce('a pane is inside another element, where it gets no tab. Make each pane a child of the set.');
    }
  }

  #keyframes(): Keyframes | undefined {
    const effect = this.showEffect;
    if (typeof effect !== 'string') return effect;
    return effects[oneOf(this.failOnce, 'show-effect', effect, Object.keys(effects) as TabEffect[])];
  }

  /** Slots panes and labels by hand, so that no attribute is written to them, and watches for others. */
  #assignChildren(): void {
    const children = [...this.children];
    const labelSlots = this.renderRoot.querySelectorAll<HTMLSlotElement>('[role=tab] slot');
    const paneSlots = this.renderRoot.querySelectorAll<HTMLSlotElement>('[role=tabpanel] slot');
    for (const [index, pane] of this.#drawn.entries()) {
      labelSlots[index].assign(...children.filter(({ slot }) => slot === `label-${pane.name}`));
      paneSlots[index].assign(pane);
    }
    if (!this.isConnected) return;
    this.#observer ??= new MutationObserver(() => this.requestUpdate());
    this.#observer.observe(this, { childList: true });
    for (const child of children) this.#observer.observe(child, { attributeFilter: ['slot'] });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ace-tab-set': AceTabSet;
  }
}
