import { css } from 'lit';

export const columnLayoutStyles = css`
  [data-movable] {
    touch-action: pan-y;
  }
  .resizer {
    position: absolute;
    inset-block: 8px;
    inset-inline-end: 0;
    width: 10px;
    border-inline-end: 1px solid var(--_control-border);
    opacity: 0.45;
    cursor: col-resize;
    touch-action: none;
    &:hover {
      border-inline-end: 3px solid var(--_accent);
      opacity: 1;
    }
  }
  @media (pointer: coarse) {
    .resizer {
      width: 24px;
    }
  }
  [data-dragged] {
    opacity: 0.45;
  }
  [data-drop='before'] {
    border-inline-start: 3px solid var(--_accent);
  }
  [data-drop='after'] {
    border-inline-end: 3px solid var(--_accent);
  }
`;
