import { css } from 'lit';

export const liveStyles = css`
  [data-change] {
    --_change: var(--_accent);
    /* A shadow, since a pinned cell needs its background to cover what scrolls under it. */
    box-shadow: inset 0 0 0 100vmax color-mix(in srgb, var(--_change) 16%, transparent);
    animation: change-fades 1.2s ease-in forwards;
  }
  [data-change='up'] {
    --_change: var(--_success);
    --_arrow: polygon(50% 0, 100% 100%, 0 100%);
  }
  [data-change='down'] {
    --_change: var(--_error);
    --_arrow: polygon(0 0, 100% 0, 50% 100%);
  }
  /* The direction is not left to colour alone. */
  [data-change='up']:not(.pinned),
  [data-change='down']:not(.pinned) {
    position: relative;
  }
  [data-change='up']::before,
  [data-change='down']::before {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 2px;
    width: 8px;
    height: 6px;
    margin-block: auto;
    background: var(--_change);
    clip-path: var(--_arrow);
    content: '';
    forced-color-adjust: none;
  }
  @keyframes change-fades {
    to {
      box-shadow: inset 0 0 0 100vmax transparent;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    [data-change] {
      animation: none;
    }
  }
`;
