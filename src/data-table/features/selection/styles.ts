import { css } from 'lit';

export const selectionStyles = css`
  .row[aria-selected='true'] {
    --_row: color-mix(in srgb, var(--_accent) 13%, var(--_background));
  }
  @media (forced-colors) {
    .row[aria-selected='true'] > * {
      border-block: 2px solid SelectedItem;
    }
  }
`;
