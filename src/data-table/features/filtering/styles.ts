import { css } from 'lit';

export const filteringStyles = css`
  [part='search-input'] {
    flex: 1 1 120px;
    max-width: 280px;
  }
  .filters {
    min-height: 36px;
    font-weight: 400;
    & .cell {
      display: flex;
      align-items: center;
      gap: 4px;
      padding: 2px 4px 6px;
    }
    & .cell > * {
      flex: 1;
      width: 0;
    }
  }
  .actions,
  .opener {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  .opener span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .filter-box {
    position: relative;
    display: flex;
    && input {
      width: 100%;
      padding-inline-end: 26px;
    }
  }
  [part='filter-mode'] {
    position: absolute;
    inset-block: 2px;
    inset-inline-end: 2px;
    min-width: 24px;
    min-height: 24px;
    &[data-picked] {
      color: var(--_accent);
    }
  }
  .opener .icon {
    margin-inline-end: -3px;
    color: var(--_muted);
  }
  [data-empty] span {
    color: var(--_muted);
  }
  .presets {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px;
    & .button {
      justify-content: start;
      padding-inline: 8px;
      border-color: transparent;
      text-align: start;
    }
    & [aria-pressed='true'] {
      border-color: var(--_accent);
      color: var(--_accent);
    }
  }
  .date-ends {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 8px 12px;
    padding: 12px 0 4px;
    border-top: 1px solid var(--_border);
    & label {
      display: grid;
      grid-column: span 2;
      grid-template-columns: subgrid;
      align-items: center;
      padding-inline-start: 9px;
      color: var(--_muted);
    }
  }
  [part='filter-chips'] {
    flex: none;
    gap: 6px;
    max-height: 110px;
    padding-block: 6px;
    overflow: auto;
    & .button {
      flex: none;
      min-width: 24px;
      min-height: 24px;
      border-radius: 12px;
    }
    && .clear-all {
      padding-inline: 8px;
      color: var(--_accent);
    }
  }
  [part='filter-chip'] {
    display: flex;
    align-items: center;
    gap: 2px;
    max-width: min(100%, 360px);
    padding-inline-start: 10px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--_accent) 13%, var(--_background));
    & b {
      margin-inline-end: 2px;
      font-weight: 600;
    }
  }
  .virtual {
    position: relative;
    & > * {
      position: absolute;
      inset-inline: 0;
    }
  }
`;
