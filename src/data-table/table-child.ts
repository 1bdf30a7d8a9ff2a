import type { PropertyDeclaration } from 'lit';
import { AceElement } from '../core/element.js';
import { CHILD_CHANGED } from './grid/children.js';

type Parent = AceElement & { [CHILD_CHANGED]?(): void };

/** An element that describes part of a table, and tells the table at once of every change. */
export class TableChild extends AceElement {
  #parent?: Parent;
  #observer?: MutationObserver;

  /** @internal */
  [CHILD_CHANGED](): void {
    this.#parent?.[CHILD_CHANGED]?.();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#parent = (this.parentElement as Parent | null) ?? undefined;
    this.#observer = new MutationObserver(() => this[CHILD_CHANGED]());
    this.#observer.observe(this, { childList: true });
    this[CHILD_CHANGED]();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer?.disconnect();
    this[CHILD_CHANGED]();
    this.#parent = undefined;
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, old, options);
    if (name && old !== Reflect.get(this, name)) this[CHILD_CHANGED]();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#parent?.updateComplete;
    return true;
  }
}
