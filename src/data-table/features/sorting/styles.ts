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
  [aria-sort='none'] .sort {
    color: var(--_muted);
    opacity: 0;
  }
  [aria-sort='none']:is(:hover, :focus) .sort {
    opacity: 1;
  }
  /* A finger cannot hover. */
  @media screen and (hover: none) {
    [aria-sort='none'] .sort {
      opacity: 0.6;
    }
  }
`;
