import { css } from 'lit';

export const totalStyles = css`
  .total {
    display: inline-flex;
    align-items: baseline;
    max-width: 100%;
    &[data-label]::before {
      flex: 0 1000 auto;
      margin-inline-end: 6px;
      overflow: hidden;
      color: var(--_muted);
      font-size: 0.86em;
      font-weight: 400;
      text-overflow: ellipsis;
      content: attr(data-label);
    }
    & bdi {
      overflow: hidden;
      text-overflow: ellipsis;
    }
  }
  [data-skipped]::after {
    margin-inline-start: 2px;
    color: var(--_warning);
    content: '*';
  }
`;
