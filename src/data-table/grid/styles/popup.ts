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

/** The table's own popup, and lists of checkboxes in it. */
export const listStyles = css`
  .choices {
    max-height: min(270px, 45vh);
    margin: 0 -8px;
    overflow: auto;
  }
  .choice,
  .choice label {
    display: flex;
    flex: auto;
    align-items: center;
    gap: 8px;
    min-width: 0;
    height: 30px;
  }
  .choice {
    padding: 0 12px;
    &:hover {
      background: var(--_surface);
    }
  }
  .choice span {
    flex: auto;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  #popup {
    width: 264px;
    &:popover-open {
      display: flex;
      flex-direction: column;
      gap: 8px;
    }
    & :is(small, p) {
      margin: 0;
      color: var(--_muted);
    }
  }
`;
