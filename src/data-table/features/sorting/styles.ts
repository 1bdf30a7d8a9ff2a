import { css } from 'lit';

export const sortingStyles = css`
  [aria-sort] {
    cursor: pointer;
  }
  .sort {
    display: flex;
    align-items: center;
    color: var(--_accent);
    font-size: 0.8em;
    &::after {
      content: attr(data-position);
    }
  }
  [aria-sort='descending'] .sort .icon {
    scale: 1 -1;
  }
  [aria-sort='none'] .sort {
    opacity: 0;
  }
  [aria-sort='none']:is(:hover, :focus-visible) .sort {
    opacity: 0.45;
  }
`;
