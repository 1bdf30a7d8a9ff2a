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
  [part='search-input'] {
    flex: 1 1 120px;
    max-width: 280px;
  }
  .chooser {
    margin-inline-start: auto;
  }
  [part='error'] {
    justify-content: center;
    color: var(--_error);
    overflow-wrap: anywhere;
  }

  [part='paginator'] {
    justify-content: end;
    color: var(--_muted);
    & > * {
      display: flex;
      align-items: center;
      gap: 6px;
    }
    & span {
      unicode-bidi: plaintext;
    }
    & input {
      width: 5em;
    }
    & :dir(rtl) > .icon {
      scale: -1 1;
    }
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
  .opener {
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
    &[aria-invalid] {
      border-color: var(--_accent);
      box-shadow: inset 0 0 0 1px var(--_accent);
    }
    &[aria-invalid] {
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
  .choices {
    max-height: min(270px, 45vh);
    margin: 0 -8px;
    overflow: auto;
  }
  .choice,
  .choice label {
    display: flex;
    flex: auto;
    align-items: center;
    gap: 8px;
    min-width: 0;
    height: 30px;
  }
  .choice {
    padding: 0 12px;
    &:hover {
      background: var(--_surface);
    }
  }
  .choice span,
  .opener span,
  .label {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .choice span {
    flex: auto;
  }

  #popup {
    width: 264px;
    &:popover-open {
      display: flex;
      flex-direction: column;
      gap: 8px;
    }
    & :is(small, p) {
      margin: 0;
      color: var(--_muted);
    }
  }
  .actions,
  .opener {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  /* Pages can break only inside boxes that neither scroll nor are contained. */
  @media print {
    :host([render-all]) * {
      max-height: none;
      contain: none !important;
    }
    :host([render-all]) #grid {
      overflow: visible;
      /* Paper does not scroll sideways, so the columns are scaled to fit it. This divides one length by another. */
      zoom: min(1, tan(atan2(96vw, var(--_width))));
    }
  }
`;
