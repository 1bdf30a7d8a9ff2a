import { render, type TemplateResult } from 'lit';
import type { AceElement } from './element.js';
import { readPath } from './path.js';
import { compileTemplate, stampTemplate, type Fill, type Lookup } from './template.js';

/** What a renderer returns. A string is always text, never HTML. */
export type Rendered = string | number | Node | TemplateResult | null | undefined;

/** Makes content for a row. `container` is the element it will be shown in, which is reused for other rows. */
export type Renderer<Row, Context, Result = Rendered> = (row: Row, context: Context, container: HTMLElement) => Result;

/** An element's first child `<template>`. */
export function childTemplate(element: Element): HTMLTemplateElement | undefined {
  return element.querySelector<HTMLTemplateElement>(':scope > template') ?? undefined;
}

/** Looks `$name` paths up in `scope` (whose keys have no `$`), and all others in the row. */
export function lookupIn(row: unknown, scope: object): Lookup {
  return (path) => (path[0] === '$' ? readPath(scope, path.slice(1)) : undefined) ?? readPath(row, path);
}

/** Fills one element with a template or with a renderer's result, reusing its nodes where it can. */
export class Content {
  readonly element: HTMLElement;
  #host: AceElement;
  #template?: HTMLTemplateElement;
  #fill?: Fill;
  /** Where Lit keeps its state. A new one starts Lit afresh in the same element. */
  #marker?: Comment;

  /** `host` reports what is wrong with a template. */
  constructor(host: AceElement, element: HTMLElement) {
    this.#host = host;
    this.element = element;
  }

  /** Returns whether that made elements, or gave an attribute a new value. */
  showTemplate(template: HTMLTemplateElement, lookup: Lookup): boolean {
    if (template !== this.#template) {
      this.clear();
      const compiled = compileTemplate(template);
      for (const problem of compiled.problems) this.#host.failOnce(problem);
      this.#template = template;
      this.#fill = stampTemplate(compiled, this.element);
    }
    return this.#fill!(lookup);
  }

  show(rendered: Rendered): void {
    if (!this.#marker) {
      this.clear();
      this.#marker = this.element.appendChild(new Comment());
    }
    render(rendered, this.element, { renderBefore: this.#marker });
  }

  clear(): void {
    this.element.replaceChildren();
    this.#template = undefined;
    this.#fill = undefined;
    this.#marker = undefined;
  }
}
