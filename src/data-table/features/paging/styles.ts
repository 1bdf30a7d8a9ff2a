import { css } from 'lit';

export const pagingStyles = css`
  [part='paginator'] {
    justify-content: end;
    color: var(--_muted);
    & > * {
      display: flex;
      align-items: center;
      gap: 6px;
    }
    & span {
      unicode-bidi: plaintext;
    }
    & input {
      width: 5em;
    }
    & :dir(rtl) > .icon {
      scale: -1 1;
    }
  }
`;
