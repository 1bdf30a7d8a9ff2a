import { css } from 'lit';

export const headerGroupStyles = css`
  .header-groups {
    min-height: 30px;
    border: 0;
    & [part='header-group'] {
      display: flex;
      align-items: center;
      color: var(--_muted);
    }
    & [part='header-group']:not(.pinned) {
      position: relative;
    }
    & [part='header-group']:not(.pinned) .label {
      position: sticky;
      inset-inline-start: calc(var(--_pinned) + 12px);
    }
    /* A rule under the columns that it spans, with a gap before the next. */
    & [part='header-group']::after {
      position: absolute;
      inset: auto 8px 0;
      border-bottom: 1px solid color-mix(in srgb, var(--_control-border) 60%, transparent);
      content: '';
    }
  }
`;
