import { css } from 'lit';

export const editingStyles = css`
  .cell[contenteditable] {
    caret-color: transparent;
    cursor: default;
    overflow-wrap: normal;
  }
  [data-editing]:not(.pinned),
  .cell[contenteditable]:not(.pinned) {
    position: relative;
  }
  [data-editing]:has([type='checkbox']) {
    color: transparent;
  }
  #grid #body [data-editing]:has(> textarea) {
    min-height: 6.5em;
  }
  #grid .editor,
  .composing {
    position: absolute;
    inset: 0;
    margin: auto 12px;
    &:not([type='checkbox']) {
      width: 100%;
      height: 100%;
      margin: 0;
      text-align: inherit;
    }
  }
  textarea.editor,
  .composing {
    padding: 7px 8px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_background);
    color: var(--_text);
    font: inherit;
    caret-color: auto;
    resize: none;
    &[aria-invalid='true'] {
      --_accent: var(--_error);
    }
  }
  div.editor {
    align-content: center;
    padding: 0 4px;
    background: var(--_background);
  }
  .refusals .cell {
    width: 100%;
    & div {
      display: flex;
    }
    /* It gives way where a message is longer than the room after its column. */
    & div::before {
      flex: 0 1 var(--_start);
      content: '';
    }
    & span {
      position: sticky;
      inset-inline: 12px;
      flex: none;
      max-width: min(100%, var(--_viewport) - 24px);
      overflow-wrap: anywhere;
    }
  }
  [part~='saving-cell'] {
    background-image: repeating-linear-gradient(-45deg, #8882 0 4px, transparent 4px 8px);
    color: var(--_muted);
    font-style: italic;
  }
`;
