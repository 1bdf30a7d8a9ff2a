import { css } from 'lit';

export const editingStyles = css`
  [data-editing] {
    &:not(.pinned) {
      position: relative;
    }
    &:has([type='checkbox']) {
      color: transparent;
    }
  }
  #grid .editor {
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
`;
