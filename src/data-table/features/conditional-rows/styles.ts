import { css } from 'lit';

export const conditionalRowStyles = css`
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
`;
