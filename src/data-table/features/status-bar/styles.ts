import { css } from 'lit';

export const statusBarStyles = css`
  [part='status-bar'] {
    padding-block: 6px;
    color: var(--_muted);
    font-variant-numeric: tabular-nums;
    & span {
      unicode-bidi: plaintext;
    }
    & .figure {
      color: var(--_text);
    }
    & > :first-child {
      margin-inline-end: auto;
    }
  }
`;
