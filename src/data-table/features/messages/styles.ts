import { css } from 'lit';

export const messageStyles = css`
  [data-severity='error'] {
    --_severity: var(--_error);
  }
  [data-severity='warning'] {
    --_severity: var(--_warning);
  }
  [data-severity='info'] {
    --_severity: var(--_accent);
  }
  .cell[data-severity] {
    box-shadow: inset 0 -2px var(--_severity);
  }
  .row[data-severity] > :first-child {
    border-inline-start: 3px solid var(--_severity);
  }
  .row[data-severity] > :first-child:not(.control) {
    padding-inline-start: 9px;
  }
  .extra[data-severity] {
    --_row: color-mix(in srgb, var(--_severity) 7%, var(--_background));
    color: var(--_severity);
  }
  @media (forced-colors) {
    .cell[data-severity] {
      border-bottom: 2px dashed;
    }
  }
`;
