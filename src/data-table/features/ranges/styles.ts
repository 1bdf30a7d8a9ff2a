import { css } from 'lit';

export const rangeStyles = css`
  [data-cell-selection] [part~='cell'] {
    user-select: none;
    -webkit-user-select: none;
    cursor: cell;
    &[data-editing] {
      user-select: text;
      -webkit-user-select: text;
    }
  }
  /*
   * Images, since a pinned cell needs its background colour to cover what scrolls under it. Each selector ends in its
   * own attribute, so that a browser does not try it on every cell.
   */
  #body [data-range],
  #body [data-fill] {
    --_top: 0px;
    --_bottom: 0px;
    --_start: 0px;
    --_end: 0px;
    --_width-of-edge: 2px;
    --_tint: color-mix(in srgb, var(--_accent) 12%, transparent);
    --_edge: linear-gradient(var(--_accent) 0 0);
    --_start-side: left;
    --_end-side: right;
    background-image: var(--_edge), var(--_edge), var(--_edge), var(--_edge), linear-gradient(var(--_tint) 0 0);
    background-position: top, bottom, var(--_start-side), var(--_end-side), top;
    background-size:
      100% var(--_top),
      100% var(--_bottom),
      var(--_start) 100%,
      var(--_end) 100%,
      auto;
    background-repeat: no-repeat;
  }
  #body [data-range]:dir(rtl),
  #body [data-fill]:dir(rtl) {
    --_start-side: right;
    --_end-side: left;
  }
  #body [data-range]:not(.pinned),
  #body [data-fill]:not(.pinned) {
    position: relative;
  }
  #body [data-range~='top'],
  #body [data-fill~='top'] {
    --_top: var(--_width-of-edge);
  }
  #body [data-range~='bottom'],
  #body [data-fill~='bottom'] {
    --_bottom: var(--_width-of-edge);
  }
  #body [data-range~='start'],
  #body [data-fill~='start'] {
    --_start: var(--_width-of-edge);
  }
  #body [data-range~='end'],
  #body [data-fill~='end'] {
    --_end: var(--_width-of-edge);
  }
  #body [data-fill]:not([data-range]) {
    --_width-of-edge: 1px;
    --_tint: color-mix(in srgb, var(--_accent) 5%, transparent);
  }
  #body [data-range]:focus-within,
  #body [data-fill]:focus-within {
    --_tint: transparent;
  }
  .range-handle {
    position: absolute;
    inset-block-end: 0;
    inset-inline-end: 0;
    width: 14px;
    height: 14px;
    cursor: crosshair;
    touch-action: none;
    &::after {
      position: absolute;
      inset-block-end: 0;
      inset-inline-end: 0;
      width: 8px;
      height: 8px;
      background: var(--_accent);
      outline: 1px solid var(--_background);
      content: '';
      forced-color-adjust: none;
    }
    &:not([data-fills]) {
      display: none;
    }
    @media (any-pointer: coarse) {
      width: 28px;
      height: 28px;
      &:not([data-fills]) {
        display: block;
      }
      &::after {
        width: 14px;
        height: 14px;
        border-start-start-radius: 100%;
      }
    }
  }
  [data-editing] .range-handle {
    visibility: hidden;
  }
  [part='range-report'] {
    flex-wrap: nowrap;
    justify-content: space-between;
    padding-block: 4px;
    background: color-mix(in srgb, var(--_warning) 9%, var(--_background));
    color: var(--_warning);
    & bdi {
      display: inline-block;
    }
  }
  @media (forced-colors) {
    [data-range] {
      outline: 2px solid SelectedItem;
      outline-offset: -2px;
    }
    [data-fill]:not([data-range]) {
      outline: 1px dashed SelectedItem;
      outline-offset: -1px;
    }
    [data-range]:focus {
      outline: 4px double SelectedItem;
      outline-offset: -4px;
    }
    .range-handle::after {
      background: SelectedItem;
    }
  }
`;
