import { css } from 'lit';

export const changeStyles = css`
  #body [part~='added-row']:not([part~='selected-row']) {
    --_row: color-mix(in srgb, var(--_success) 9%, var(--_background));
  }
  [part~='edited-cell']:not(.pinned) {
    position: relative;
  }
  /* A shape, so that the mark is not left to colour alone. */
  [part~='edited-cell']::after {
    position: absolute;
    inset-block-start: 0;
    inset-inline-start: 0;
    border: 4px solid transparent;
    border-block-start-color: var(--_warning);
    border-inline-start-color: var(--_warning);
    content: '';
    forced-color-adjust: none;
  }
`;
