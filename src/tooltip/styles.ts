import { css } from 'lit';

export const styles = css`
  :host {
    display: contents;
  }
  [popover] {
    width: max-content;
    max-width: min(var(--ace-tooltip-width, 22rem), 100% - 8px);
    margin: 0;
    padding: 6px 10px;
    /* Shows in forced colours. */
    border: 1px solid transparent;
    border-radius: var(--_radius);
    overflow: visible;
    background: var(--_surface);
    /* One outline round the box and its arrow together. */
    filter: drop-shadow(0 0 1px var(--_muted)) drop-shadow(0 3px 6px #0002);
    color: var(--_text);
    font: var(--_font);
    text-align: start;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .passive {
    pointer-events: none;
  }
  slot {
    display: block;
    max-height: calc(100vh - 24px);
    overflow: auto;
  }
  /* Bridges the gap, so that the pointer reaches the box without crossing another row. */
  [popover]::before {
    content: '';
    position: absolute;
    z-index: -1;
    inset: var(--_gap) 0;
  }
  /* At the point of the box that is nearest the target's middle, and clear of its corners. */
  [part='arrow'] {
    position: absolute;
    z-index: -1;
    top: clamp(0%, var(--_down), 100%);
    left: clamp(10px, var(--_across), 100% - 10px);
    margin: -5px;
    padding: 5px;
    background: inherit;
    rotate: 45deg;
  }
  [popover].beside::before {
    inset: 0 var(--_gap);
  }
  .beside [part='arrow'] {
    top: clamp(10px, var(--_down), 100% - 10px);
    left: clamp(0%, var(--_across), 100%);
  }
`;
