import { css } from 'lit';

// These apply only while the rows are cards.

/** A row is measured by its own box, so the gap round a card is its border. A cell's inline width is its column's. */
const rowStyles = css`
  /* What a card with one line for each field comes to, which the scrollbar goes by until cards are measured. */
  #probe {
    height: calc(var(--_fields) * 30px + 20px);
  }
  #grid[data-cards] {
    overflow-x: hidden;
    background: var(--_surface);
    & .row {
      position: relative;
      flex-direction: column;
      &[data-parked] {
        position: absolute;
      }
    }
    & :is(#body, #foot) .cell {
      width: auto !important;
      min-height: 30px;
      padding: 4px 12px;
      overflow-wrap: anywhere;
      /* By side, since a number's own direction is not the table's. */
      text-align: left;
      white-space: normal;
      &:dir(rtl) {
        text-align: right;
      }
      /* The label floats in the padding, so that the cell's own text keeps its direction and its line. */
      &[data-field] {
        display: flow-root;
        align-content: normal;
        padding: 5px 12px;
        padding-inline-start: 40%;
      }
      &[data-field]::before {
        float: inline-start;
        /* The padding's 40%, as a share of the room that it leaves. */
        width: calc((100% + 12px) * 2 / 3 - 20px);
        margin-inline-start: calc(12px - (100% + 12px) * 2 / 3);
        color: var(--_muted);
        font-weight: 400;
        content: attr(data-field);
      }
      &[data-editing] {
        position: relative;
      }
    }
    & #body .row:not(.extra, .branch) {
      /* The indent of a tree's node. */
      margin-inline-start: min(var(--_depth, 0) * 12px, 72px);
      padding-block: 6px;
      border: solid var(--_surface);
      border-width: 4px 8px;
      border-radius: calc(var(--_radius) + 8px) / calc(var(--_radius) + 4px);
      background: var(--_row);
      box-shadow: inset 0 0 0 1px var(--_border);
      &[aria-selected='true'] {
        box-shadow: inset 0 0 0 1px var(--_accent);
      }
      &:has(> .control > input) {
        padding-inline-start: 32px;
      }
      &:has(.toggle) {
        padding-inline-end: 28px;
      }
      & > :nth-child(1 of :not(.control)) {
        font-weight: 600;
      }
    }
    & #body .cell.control {
      position: absolute;
      inset-block: 0;
      inset-inline-start: 0;
      z-index: 1;
      align-content: start;
      width: 44px !important;
      padding: 9px 0 0;
      text-align: center;
      &:has(.toggle) {
        inset-inline: auto 0;
        padding-top: 0;
      }
    }
    & #body .row:not(.extra) .toggle {
      position: absolute;
      top: 0;
      inset-inline-end: 0;
      width: 40px;
      height: 42px;
      margin: 0;
    }
    & #body .extra {
      justify-content: center;
      min-height: 42px;
      padding: 6px 8px;
      border: 0;
      &:has(> .control > input) {
        padding-inline-start: 40px;
      }
      & .cell.control {
        inset-inline-start: 8px;
      }
      & .cell.lead {
        padding-inline-start: calc(12px + var(--_level) * 12px);
      }
      & .cell[data-field] {
        min-height: 24px;
        padding-block: 0 4px;
      }
    }
    & #foot .row {
      flex-flow: row wrap;
      max-height: 25vh;
      padding-inline: 8px;
      overflow-y: auto;
      align-items: center;
    }
    & #foot .cell[data-field] {
      display: flex;
      align-items: baseline;
      column-gap: 8px;
      padding-inline: 12px;
      &::before {
        width: auto;
        margin: 0;
      }
    }
    & [data-field] .editor {
      inset-inline-start: calc(40% - 9px);
      &:not([type='checkbox']) {
        width: 60%;
        /* Phones zoom in on a field with smaller text. */
        font-size: max(1em, 16px);
      }
    }
    & .placeholder .cell[data-field]::after {
      margin-top: 5px;
    }
  }
  #grid[data-cards] [type='checkbox'],
  .select-all [type='checkbox'] {
    width: 24px;
    height: 24px;
  }
`;

const barStyles = css`
  .frame > [part='toolbar'] {
    & :is(.button, [part='search-input']) {
      min-height: 36px;
    }
    & [part='search-input'] {
      flex-basis: 100%;
      max-width: none;
      font-size: max(1em, 16px);
    }
  }
  .select-all {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 36px;
    padding-inline-start: 6px;
  }
  [part='sheet-button'] .count {
    min-width: 20px;
    border-radius: 10px;
    background: var(--_accent);
    color: var(--_on-accent);
    font-size: 0.86em;
    line-height: 20px;
  }
`;

const sheetStyles = css`
  [part='sheet'] {
    inset-block: auto 0;
    width: min(100%, 480px);
    max-width: none;
    max-height: none;
    margin-block: 0;
    padding: 0;
    border: 1px solid var(--_border);
    border-bottom: 0;
    border-radius: calc(2 * var(--_radius)) calc(2 * var(--_radius)) 0 0;
    background: var(--_background);
    box-shadow: var(--_shadow);
    color: var(--_text);
    &::backdrop {
      background: #0007;
    }
  }
  .sheet {
    display: flex;
    flex-direction: column;
    max-height: 85dvh;
    & :is(input, select, .field, .button) {
      height: 40px;
    }
    & :is(input, select, .field) {
      font-size: max(1em, 16px);
    }
    && [part='filter-mode'] {
      width: 36px;
      height: 36px;
    }
    && .filter-box input {
      padding-inline-end: 38px;
    }
  }
  .sheet-top {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 12px 16px;
    border-bottom: 1px solid var(--_border);
    & [role='status'] {
      flex: auto;
      color: var(--_muted);
    }
  }
  .sheet-fields {
    display: grid;
    grid-template-columns: fit-content(35%) minmax(0, 1fr);
    gap: 10px 12px;
    padding: 16px 16px max(16px, env(safe-area-inset-bottom));
    overflow: auto;
    overscroll-behavior: contain;
    & > * {
      display: grid;
      grid-column: span 2;
      grid-template-columns: subgrid;
      align-items: center;
      row-gap: 8px;
      overflow-wrap: anywhere;
    }
    & > * > div {
      display: flex;
      grid-column: 2;
      gap: 8px;
    }
    & > * > div > * {
      flex: 1;
      width: 0;
    }
  }
  .sheet-sort:not(:last-child) {
    margin-bottom: 6px;
    padding-bottom: 16px;
    border-bottom: 1px solid var(--_border);
  }
  .directions [aria-pressed='true'] {
    border-color: var(--_accent);
    box-shadow: inset 0 0 0 1px var(--_accent);
    color: var(--_accent);
    font-weight: 600;
  }
`;

export const cardStyles = [rowStyles, barStyles, sheetStyles];
