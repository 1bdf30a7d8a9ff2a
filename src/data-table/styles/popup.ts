import { css } from 'lit';

/** A popup, which may be inside a header cell and must not look like it. */
export const popupStyles = css`
  [popover] {
    max-width: calc(100vw - 16px);
    margin: 0;
    padding: 8px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_background);
    box-shadow: var(--_shadow);
    color: var(--_text);
    font: var(--_font);
    text-align: start;
    white-space: normal;
    cursor: auto;
  }
`;
