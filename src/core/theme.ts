import { css } from 'lit';

/** Resolves each public `--ace-*` property to a private one, with a default for light and for dark. */
export const theme = css`
  :host {
    --_accent: var(--ace-accent, light-dark(#2457d6, #8fb1ff));
    --_on-accent: var(--ace-on-accent, light-dark(#fff, #0d1526));
    --_background: var(--ace-background, light-dark(#fff, #171a21));
    --_surface: var(--ace-surface, light-dark(#f5f6f8, #20242d));
    --_text: var(--ace-text, light-dark(#1b2130, #e6e9ef));
    --_muted: var(--ace-muted, light-dark(#5a6375, #a3abba));
    --_border: var(--ace-border, light-dark(#e0e3e9, #323845));
    --_control-border: var(--ace-control-border, light-dark(#868e9e, #737c8e));
    --_error: var(--ace-error, light-dark(#b9231c, #ff9c94));
    --_warning: var(--ace-warning, light-dark(#8a5300, #f2c261));
    --_success: var(--ace-success, light-dark(#17703a, #73d397));
    --_radius: var(--ace-radius, 6px);
    --_shadow: 0 6px 24px #0003;
    --_font: var(--ace-font, 0.875rem/1.4 system-ui, sans-serif);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;

/** Buttons (`.button`, with `.primary` or `.quiet`) and line icons (`.icon`). */
export const controls = css`
  .button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-width: 28px;
    min-height: 28px;
    padding: 2px 12px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_background);
    color: var(--_text);
    font: inherit;
    cursor: pointer;
  }
  .button.primary {
    border-color: transparent;
    background: var(--_accent);
    color: var(--_on-accent);
    outline-offset: 2px;
  }
  .button.quiet {
    padding: 0;
    border-color: transparent;
    background: none;
    color: var(--_muted);
  }
  .button:hover {
    box-shadow: inset 0 0 0 99px #8882;
  }
  .button:is(:disabled, [aria-disabled='true']) {
    opacity: 0.45;
    box-shadow: none;
    cursor: default;
  }
  .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
`;
