import { css, html, type TemplateResult } from 'lit';
import { AceElement } from '../core/element.js';
import { property } from '../core/property.js';
import { LazyContent, type PaneOwner, type TabLoader } from './lazy.js';

/**
 * One tab of an `ace-tab-set`. Ordinary children are always in the page. Content from a `<template>`, `src` or
 * `loader` exists only once the pane is selected.
 *
 * @tag ace-tab-pane
 * @slot - The content, or a `<template>` of it.
 * @fires {CustomEvent<TabDetail>} ace-tab-load - Lazy content was put into the page.
 * @fires {CustomEvent<ContentDetail>} ace-content - The page has new content, for a library such as htmx to look at.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - The content could not be loaded, or an attribute is wrong.
 */
export class AceTabPane extends AceElement {
  static override styles = css`
    :host {
      display: block;
    }
  `;

  /** The text of its tab. */
  @property() label = '';
  /** Identifies it in the set's `selected`, in a submitted form, and in the slot `label-NAME`. */
  @property() name = '';
  /** Its tab cannot be chosen. */
  @property({ type: Boolean }) disabled = false;
  /** Its tab has a close button, and the Delete key closes it. */
  @property({ type: Boolean }) closable = false;
  /** The URL of an HTML fragment. It is trusted markup, but its scripts do not run. */
  @property() src = '';
  /** Lets `src` be on another origin. */
  @property({ type: Boolean }) allowCrossOrigin = false;
  /** What becomes of lazy content once the pane is left: removed, kept, or kept and refreshed on return. */
  @property() cache: 'none' | 'static' | 'dynamic' = 'none';
  /** Makes the content, in place of `src` or a template. A new function takes effect at the next load. */
  @property({ attribute: false }) loader: TabLoader | undefined = undefined;
  /** Stands in for a child `<template>`. */
  @property({ attribute: false }) template: HTMLTemplateElement | undefined = undefined;

  /**
   * Whether the set wants its content.
   * @internal
   */
  active = false;
  /** @internal */
  lazy = new LazyContent(this);

  /** @internal */
  get tabSet(): PaneOwner | null {
    const parent = this.parentElement;
    return parent && 'panes' in parent ? (parent as Element as PaneOwner) : null;
  }

  /** Loads lazy content again and gives up the user's edits to it. A pane that is not shown loads when it next is. */
  async reload(): Promise<void> {
    this.lazy.startAfresh();
    this.requestUpdate();
    await this.updateComplete;
  }

  /** @internal */
  override requestUpdate(...change: Parameters<AceElement['requestUpdate']>): void {
    const [property] = change;
    // The set draws this pane's tab. It goes first, to see how tall the content is before a new source replaces it.
    if (property) this.tabSet?.requestUpdate();
    super.requestUpdate(...change);
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ace-tab-pane': AceTabPane;
  }
}
