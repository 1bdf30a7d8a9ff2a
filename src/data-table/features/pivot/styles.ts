import { css } from 'lit';

export const pivotStyles = css`
  [part='drill-bar'] {
    border-top: 0;
    border-bottom: 1px solid var(--_border);
    font-weight: 600;
    & .button {
      font-weight: 400;
    }
    & :dir(rtl) > .icon {
      scale: -1 1;
    }
  }
`;
