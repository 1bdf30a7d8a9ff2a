import { css } from 'lit';

export const loadingStyles = css`
  /* Over the table's edge, so that nothing moves; and a moment late, so that a small file shows none. */
  [part='progress'] {
    position: absolute;
    z-index: 10;
    inset: 0 var(--_radius) auto;
    width: calc(100% - 2 * var(--_radius));
    height: 4px;
    border: 0;
    appearance: none;
    background: color-mix(in srgb, var(--_accent) 25%, transparent);
    animation: progress-delay 0.2s step-end;
    &::-webkit-progress-bar {
      background: none;
    }
    &::-webkit-progress-value {
      background: var(--_accent);
    }
    &::-moz-progress-bar {
      background: var(--_accent);
    }
    @media (forced-colors: active) {
      appearance: auto;
    }
  }
  @keyframes progress-delay {
    from {
      opacity: 0;
    }
  }
`;
