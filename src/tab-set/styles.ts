import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    min-width: 0;
  }
  .set {
    /* The strip's rule and the selected tab's mark are borders on the side that faces the panel. */
    --_edge: 0 0 1px;
    --_mark: 0 0 3px;
    --_start: -100%;
    display: flex;
    flex-direction: column;
    height: 100%;
    max-height: inherit;
  }
  .set:dir(rtl) {
    --_start: 100%;
  }
  .bottom {
    --_edge: 1px 0 0;
    --_mark: 3px 0 0;
    flex-direction: column-reverse;
  }
  .left {
    --_edge: 0 1px 0 0;
    --_mark: 0 3px 0 0;
  }
  .right {
    --_edge: 0 0 0 1px;
    --_mark: 0 0 0 3px;
  }
  .left,
  .right:dir(rtl) {
    flex-direction: row;
  }
  .right,
  .left:dir(rtl) {
    flex-direction: row-reverse;
  }
  .strip {
    position: relative;
    display: flex;
    flex: none;
    border: solid var(--_border);
    border-width: var(--_edge);
    font: var(--_font);
  }
  :is(.left, .right) .strip {
    flex-direction: column;
    max-width: 40%;
  }
  [role='tablist'] {
    display: flex;
    flex: auto;
    flex-direction: inherit;
    overflow: auto;
    scrollbar-width: none;
  }
  .strip > :dir(rtl) > .icon {
    rotate: 180deg;
  }
  :is(.left, .right) .strip > * > .icon {
    rotate: 90deg;
  }
  [role='tab'],
  p {
    display: flex;
    align-items: center;
    gap: 8px;
    margin: 0;
    color: var(--_muted);
    font: var(--_font);
  }
  [role='tab'] {
    flex: none;
    max-width: 70vw;
    min-height: 40px;
    padding: 4px 16px;
    border: solid transparent;
    border-width: var(--_mark);
    background: none;
    font-weight: 500;
    text-align: start;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  [aria-disabled='false']:hover {
    background: #8882;
  }
  [aria-selected='true'] {
    border-color: currentColor;
    color: var(--_accent);
  }
  [aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }
  /* Keeps the cross off the middle of a short tab. */
  [aria-keyshortcuts] {
    min-width: 80px;
  }
  [part='close'] {
    margin-inline: auto -10px;
  }
  [part='panels'] {
    display: flex;
    flex: auto;
    flex-direction: column;
    overflow: hidden;
  }
  [role='tabpanel'] {
    flex: auto;
    padding: var(--ace-tab-padding, 16px);
    overflow: auto;
  }
  [role='alert'] {
    flex-wrap: wrap;
    margin-bottom: 12px;
    color: var(--_error);
  }
  button[aria-busy='true']::before,
  [role='status']::before {
    content: '';
    padding: 3px;
    border: 2px solid;
    border-top-color: transparent;
    border-radius: 50%;
    animation: spin 1s linear infinite;
  }
  /* In the tab's padding, so that no tab moves from under the pointer. */
  button::before {
    margin-inline: -13px -5px;
  }
  @media (prefers-reduced-motion) {
    ::before {
      animation: none !important;
    }
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
  @media (forced-colors) {
    [aria-selected='false'] {
      border-color: Canvas;
    }
  }
`;
