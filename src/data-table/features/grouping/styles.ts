import { css } from 'lit';

export const groupingStyles = css`
  .row.by-column {
    cursor: pointer;
    & .cell {
      white-space: nowrap;
    }
    & .lead {
      display: block;
    }
    & .toggle {
      margin-block: -7px -5px;
    }
  }
  .stuck-groups {
    position: sticky;
    z-index: 1;
    width: var(--_width);
    min-width: 100%;
    height: 0;
    & .row {
      position: relative;
      z-index: calc(100 - var(--_level));
    }
    & .leaving {
      top: var(--_pushed);
    }
  }
  /* The copies go over pinned cells, and under the head and the foot. */
  .stuck-groups + #canvas {
    isolation: isolate;
  }
  [part='group-bar'] {
    gap: 0;
    padding-block: 0;
    padding-inline: 0 12px;
    border-top: 0;
    border-bottom: 1px solid var(--_border);
  }
  .zone {
    display: flex;
    flex: auto;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
    padding: 8px 12px;
    &[data-over] {
      background: color-mix(in srgb, var(--_accent) 10%, transparent);
      outline: 2px dashed var(--_accent);
      outline-offset: -4px;
    }
    & .hint {
      margin-inline-end: 4px;
      color: var(--_muted);
    }
    & select {
      field-sizing: content;
      max-width: 160px;
      border-style: dashed;
      color: var(--_muted);
    }
  }
  #head [data-groupable] {
    touch-action: pan-x;
    &[data-movable] {
      touch-action: none;
    }
  }
  .group-chip {
    display: flex;
    align-items: center;
    padding-inline-start: 12px;
    border-radius: 14px;
    background: color-mix(in srgb, var(--_accent) 13%, var(--_background));
    font-weight: 600;
    & .button {
      border-radius: inherit;
    }
  }
  .fold-buttons {
    display: flex;
    margin-inline-start: auto;
  }
`;
