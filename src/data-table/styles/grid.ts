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
    & > * {
      width: var(--_width);
      min-width: 100%;
    }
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
    font-weight: 600;
  }
  #foot {
    box-shadow: 0 -1px var(--_border);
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
  [aria-selected='true'] {
    --_row: color-mix(in srgb, var(--_accent) 13%, var(--_background));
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
    text-align: right;
    /* Keeps a minus sign before its digits, right to left. */
    unicode-bidi: plaintext;
    &:dir(rtl) {
      text-align: left;
    }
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
  ::slotted(ace-content) {
    display: block;
    flex: auto;
    min-width: 0;
    padding-block: 2px;
    white-space: normal;
  }

  .headers .cell,
  .filters .cell {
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
    & .number {
      flex-direction: row-reverse;
    }
    & .control {
      justify-content: center;
    }
  }
  [data-reorderable] .headers {
    touch-action: pan-y;
  }

  [aria-sort],
  [aria-expanded] {
    cursor: pointer;
  }
  .sort {
    display: flex;
    align-items: center;
    color: var(--_accent);
    font-size: 0.8em;
    &::after {
      content: attr(data-position);
    }
  }
  [aria-sort='descending'] .icon {
    scale: 1 -1;
  }
  [aria-sort='none'] .sort {
    opacity: 0;
  }
  [aria-sort='none']:hover .sort {
    opacity: 0.45;
  }
  .resizer {
    position: absolute;
    inset-block: 8px;
    inset-inline-end: 0;
    width: 10px;
    border-inline-end: 1px solid var(--_control-border);
    opacity: 0.45;
    cursor: col-resize;
    touch-action: none;
    &:hover {
      border-inline-end: 3px solid var(--_accent);
      opacity: 1;
    }
  }
  @media (pointer: coarse) {
    .resizer {
      width: 24px;
    }
  }
  [data-dragged] {
    opacity: 0.45;
  }
  [data-drop='before'] {
    border-inline-start: 3px solid var(--_accent);
  }
  [data-drop='after'] {
    border-inline-end: 3px solid var(--_accent);
  }
  .filters {
    min-height: 36px;
    font-weight: 400;
    & .cell {
      padding: 2px 4px 6px;
    }
    & .cell > * {
      flex: 1;
      width: 0;
    }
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
  .extra {
    --_row: var(--_surface);
    & .cell {
      padding-block: 2px;
      white-space: pre-line;
    }
  }
  .extra .lead {
    display: flex;
    align-items: center;
    padding-inline-start: calc(12px + var(--_level) * 20px);
    & .toggle {
      margin-inline-start: -8px;
    }
  }
  .group {
    font-weight: 600;
  }

  .expanded .cell {
    padding-block: 10px;
  }
  .whole {
    position: sticky;
    inset-inline-start: 0;
    width: var(--_viewport);
  }

  [data-severity='error'] {
    --_severity: var(--_error);
  }
  [data-severity='warning'] {
    --_severity: var(--_warning);
  }
  [data-severity='info'] {
    --_severity: var(--_accent);
  }
  .cell[data-severity] {
    box-shadow: inset 0 -2px var(--_severity);
  }
  .row[data-severity] > :first-child {
    border-inline-start: 3px solid var(--_severity);
    &:not(.control) {
      padding-inline-start: 9px;
    }
  }
  .extra[data-severity] {
    --_row: color-mix(in srgb, var(--_severity) 7%, var(--_background));
    color: var(--_severity);
  }
  .row[aria-busy] .cell:not(.control)::after {
    display: block;
    width: 70%;
    height: 10px;
    border-radius: var(--_radius);
    background: var(--_border);
    content: '';
  }
  [data-editing] {
    &:not(.pinned) {
      position: relative;
    }
    &:has([type='checkbox']) {
      color: transparent;
    }
  }
  #grid .editor {
    position: absolute;
    inset: 0;
    margin: auto 12px;
    &:not([type='checkbox']) {
      width: 100%;
      height: 100%;
      margin: 0;
      text-align: inherit;
    }
  }

  @media (forced-colors) {
    [aria-selected='true'] > * {
      border-block: 2px solid SelectedItem;
    }
    .cell[data-severity] {
      border-bottom: 2px dashed;
    }
  }
`;
