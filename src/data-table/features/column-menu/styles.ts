import { css } from 'lit';

export const columnMenuStyles = css`
  [part='menu-button'] {
    flex: none;
    min-width: 24px;
    min-height: 24px;
    margin-inline: auto -2px;
    &[aria-expanded='true'] {
      background: color-mix(in srgb, var(--_accent) 14%, transparent);
      color: var(--_accent);
    }
    & .icon {
      stroke-width: 2.2;
    }
    .align-end & {
      margin-inline: -2px auto;
    }
  }
  /* A finger needs the button clear of the wider grip that resizes the column. */
  @media (pointer: coarse) {
    [part='menu-button'] {
      z-index: 1;
      min-height: 32px;
    }
  }
  @media print {
    [part='menu-button'] {
      display: none;
    }
  }
`;
