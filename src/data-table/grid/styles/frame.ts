import { css } from 'lit';

/** The table's box, its bars and its inputs. */
export const frameStyles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    color: var(--_text);
    font: var(--_font);
    accent-color: var(--_accent);
  }
  /* A percentage of an automatic height is ignored, so a height that the page sets wins, and 80vh holds otherwise. */
  .frame {
    display: flex;
    flex: auto;
    flex-direction: column;
    min-height: 100%;
    max-height: 80vh;
    overflow: hidden;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_background);
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 16px;
    padding: 8px 12px;
    border-top: 1px solid var(--_border);
  }
  [part='toolbar'] {
    gap: 8px;
    border-top: 0;
    border-bottom: 1px solid var(--_border);
  }
  .toolbar-end {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    margin-inline-start: auto;
  }
  [part='error'] {
    justify-content: center;
    color: var(--_error);
    overflow-wrap: anywhere;
  }
  .message {
    flex: auto;
    align-content: center;
    padding: 32px;
    color: var(--_muted);
    text-align: center;
  }
  input:not([type='checkbox']),
  select,
  .field {
    min-width: 0;
    height: 28px;
    padding: 0 8px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_background);
    color: var(--_text);
    font: inherit;
    text-overflow: ellipsis;
    &[data-active],
    &[aria-invalid='true'] {
      border-color: var(--_accent);
      box-shadow: inset 0 0 0 1px var(--_accent);
    }
    &[aria-invalid='true'] {
      --_accent: var(--_error);
    }
  }
  ::placeholder {
    color: var(--_muted);
  }
  [type='checkbox'] {
    flex: none;
    width: 16px;
    height: 16px;
    margin: 0;
    outline-offset: 2px;
    vertical-align: middle;
  }
  #probe {
    position: absolute;
    top: 0;
    height: var(--ace-row-height, 36px);
  }
`;
