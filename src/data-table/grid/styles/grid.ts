import { css } from 'lit';

/** The header, the rows and the cells. */
export const gridStyles = css`
  #grid {
    flex: auto;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    contain: inline-size;
    isolation: isolate;
    scrollbar-width: thin;
  }
  #head,
  #canvas,
  #foot {
    width: var(--_width);
    min-width: 100%;
  }
  .no-rows #grid {
    flex: none;
  }
  #head,
  #foot {
    position: sticky;
    top: 0;
    bottom: 0;
    z-index: 2;
    --_row: var(--_surface);
    /* At a fractional pixel ratio, two rows may leave a hairline between them. */
    background: var(--_row);
    font-weight: 600;
  }
  #foot {
    /* The second covers the sliver of a row that shows beneath it where the table's height is no whole pixel. */
    box-shadow:
      0 -1px var(--_border),
      0 2px var(--_row);
  }
  #head::after {
    position: absolute;
    inset: auto 0 0;
    height: 2px;
    background: var(--_accent);
    opacity: 0;
    content: '';
  }
  [aria-busy] #head::after {
    /* Only a wait that lasts is shown. */
    transition: opacity 0s 0.2s;
    opacity: 1;
  }
  /* Keeps the layout of new rows from spreading, and clips without making a scroll container, so pinned cells stick. */
  #canvas {
    contain: strict;
  }
  /* Firefox does not place sticky boxes that are laid out under size containment. */
  @supports (-moz-appearance: none) {
    #canvas {
      contain: paint;
    }
  }
  #body {
    position: relative;
    --_row: var(--_background);
  }
  .row {
    display: flex;
    min-height: var(--ace-row-height, 36px);
    border-bottom: 1px solid var(--_border);
    background: var(--_row);
    contain: content;
  }
  [data-parked] {
    position: absolute;
    width: 100%;
  }
  [data-parked='away'] {
    display: none;
  }
  [part~='row']:hover {
    background: color-mix(in srgb, var(--_text) 4%, var(--_row));
  }
  .cell {
    flex: none;
    align-content: center;
    min-width: 0;
    padding: 0 12px;
    overflow: clip;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  /*
   * A cell that has its row's height already is not laid out a second time to stretch it. Not on paper, where rows are
   * scaled and their borders are not.
   */
  @media screen {
    #body .cell {
      min-height: calc(var(--ace-row-height, 36px) - 1px);
    }
  }
  /* A clip costs more to paint than the text in it. */
  [data-fits] {
    overflow: visible;
  }
  .number {
    font-variant-numeric: tabular-nums;
    /* Keeps a minus sign before its digits, right to left. */
    unicode-bidi: plaintext;
  }
  /* By side, since a number's own direction is not the table's. */
  .align-start,
  .align-end:dir(rtl) {
    text-align: left;
  }
  .align-end,
  .align-start:dir(rtl) {
    text-align: right;
  }
  .align-center {
    text-align: center;
  }
  .control {
    padding: 0;
    text-align: center;
    user-select: none;
  }
  .pinned {
    position: sticky;
    z-index: 1;
    background: inherit;
  }
  .edge.start {
    border-inline-end: 1px solid var(--_border);
  }
  .edge.end {
    border-inline-start: 1px solid var(--_border);
  }
  /* Steps with no blur, which would fade at each row's corners. */
  [data-under~='start'] .edge.start,
  [data-under~='end'] .edge.end {
    --_shade: light-dark(#0a142808, #0000001c);
    box-shadow:
      var(--_step) 0 var(--_shade),
      calc(2 * var(--_step)) 0 var(--_shade),
      calc(3 * var(--_step)) 0 var(--_shade),
      calc(4 * var(--_step)) 0 var(--_shade),
      calc(6 * var(--_step)) 0 var(--_shade);
  }
  .edge.start,
  .edge.end:dir(rtl) {
    --_step: 1px;
  }
  .edge.end,
  .edge.start:dir(rtl) {
    --_step: -1px;
  }
  ::slotted(ace-content) {
    display: block;
    flex: auto;
    min-width: 0;
    padding-block: 2px;
    white-space: normal;
  }
  .headers .cell {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .headers {
    min-height: 36px;
    user-select: none;
    -webkit-user-select: none;
    &:not(:last-child) {
      border: 0;
    }
    & .cell:not(.pinned) {
      position: relative;
    }
    & .align-end {
      flex-direction: row-reverse;
    }
    & .additions {
      display: contents;
    }
    /* Equal room on both sides keeps the text over the middle of its column. */
    & .align-center::before,
    & .align-center .additions {
      display: flex;
      flex: 1;
      align-items: center;
      gap: 4px;
      content: '';
    }
    & .control {
      justify-content: center;
    }
  }
  .label {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [aria-expanded] {
    cursor: pointer;
  }
  .toggle {
    vertical-align: middle;
    &::before {
      width: 6px;
      height: 6px;
      border: solid;
      border-width: 0 1.6px 1.6px 0;
      rotate: -45deg;
      content: '';
    }
    &:dir(rtl)::before {
      rotate: 135deg;
    }
    &[aria-expanded='true']::before {
      rotate: 45deg;
    }
  }
  /* Not by aria-busy, or every cell would be styled again whenever the grid's own changes. */
  .placeholder .cell:not(.control)::after {
    display: block;
    width: 70%;
    height: 10px;
    border-radius: var(--_radius);
    background: var(--_border);
    content: '';
  }
`;
