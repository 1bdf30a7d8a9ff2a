import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    position: relative;
    color: var(--_text);
    font: var(--_font);
  }
  .label {
    margin-bottom: 6px;
    font-weight: 600;
  }
  .zone {
    padding: 12px;
    border: 1px dashed var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  .over {
    outline: 2px solid var(--_accent);
  }
  .bar,
  .meter,
  li,
  small,
  .message {
    display: flex;
    align-items: center;
    gap: 0 8px;
  }
  .bar,
  small {
    flex-wrap: wrap;
  }
  .bar {
    justify-content: end;
    gap: 8px;
  }
  .hint,
  .meter,
  small,
  .picture {
    color: var(--_muted);
  }
  .hint {
    flex: auto;
  }
  .meter {
    height: 2.2em;
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
  }
  .meter,
  .size {
    white-space: nowrap;
  }
  progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--_accent);
  }
  a {
    color: var(--_accent);
  }
  ul {
    display: grid;
    gap: 6px;
    max-height: var(--ace-file-list-height, 24em);
    margin: 0;
    padding: 0;
    overflow: auto;
  }
  li,
  .message {
    padding: 6px 8px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_background);
  }
  :is(li, .message) > div {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .picture,
  img {
    display: grid;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: var(--_radius);
    background: var(--_surface);
    object-fit: cover;
  }
  small {
    font-size: 0.9em;
  }
  small .icon {
    margin-inline-end: 2px;
    vertical-align: bottom;
  }
  .done .status {
    color: var(--_success);
  }
  :is(.refused, .failed) .status,
  .message {
    color: var(--_error);
  }
  .message {
    margin-top: 6px;
    padding-inline-start: 12px;
    border-color: var(--_error);
    white-space: pre-line;
  }
`;
