import { css } from 'lit';

export const treeStyles = css`
  #body [data-tree] {
    /* A deep chain would leave no room for its text. */
    --_indent: min(var(--_depth) * 20px, 12em);
    padding-inline-start: calc(32px + var(--_indent));
    overflow: clip;
    text-align: start;
    &[aria-expanded] {
      padding-inline-start: calc(4px + var(--_indent));
      cursor: auto;
    }
    &:has(slot) {
      display: flex;
      align-items: center;
    }
    & .toggle {
      flex: none;
      margin-block: -7px -5px;
    }
  }
  [data-rolled-up],
  [data-subtotal] {
    font-weight: 600;
  }
  #body .branch [data-tree] {
    display: flex;
    align-items: center;
    gap: 12px;
    color: var(--_muted);
    white-space: normal;
  }
  #body .branch.failed [data-tree] {
    color: var(--_error);
  }
`;
