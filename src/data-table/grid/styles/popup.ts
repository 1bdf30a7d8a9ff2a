import { css } from 'lit';

/** A popup, which may be inside a header cell and must not look like it. */
export const popupStyles = css`
  [popover] {
    max-width: calc(100vw - 16px);
    margin: 0;
    padding: 8px;
    /* In the dark, a shadow does not set it off. */
    border: 1px solid light-dark(var(--_border), color-mix(in srgb, var(--_border), var(--_control-border)));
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

/** The table's own popup, and the menus and lists of checkboxes in it. */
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
    &[role='menu'] {
      gap: 4px;
      width: max-content;
      min-width: 190px;
      max-height: calc(100dvh - 16px);
      padding: 4px;
      /* WebKit takes the separators for overflow, and its scrollbar would cover the last item. */
      overflow-x: hidden;
    }
    & [role='separator'] {
      margin: 0 -4px;
      border-top: 1px solid var(--_border);
    }
  }
  .menu-heading {
    padding: 4px 8px 2px;
    color: var(--_muted);
    font-size: 0.85em;
  }
  [part='menu-item'] {
    display: flex;
    align-items: center;
    gap: 8px;
    width: 100%;
    min-height: 30px;
    padding: 0 8px;
    border: 0;
    border-radius: calc(var(--_radius) - 2px);
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
    &:focus {
      background: color-mix(in srgb, var(--_text) 7%, transparent);
    }
    & span {
      flex: auto;
    }
    & .icon {
      color: var(--_muted);
    }
    &[aria-checked='true'] .icon {
      color: var(--_accent);
    }
    @media (pointer: coarse) {
      min-height: 40px;
    }
  }
`;
