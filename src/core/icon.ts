import { html, type TemplateResult } from 'lit';

/** A decorative line icon, from a path on a 16 by 16 grid. */
export const icon = (path: string): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;
