import { css } from 'lit';

export const exportStyles = css`
  [part='export-progress'] progress {
    flex: 1;
    min-width: 4em;
    accent-color: var(--_accent);
  }
`;
