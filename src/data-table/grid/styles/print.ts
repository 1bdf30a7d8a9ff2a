import { css } from 'lit';

/** A table with `render-all`, on paper. */
export const printStyles = css`
  @media print {
    /* Pages can break only inside boxes that neither scroll nor are contained. */
    :host([render-all]) * {
      max-height: none;
      contain: none !important;
    }
    :host([render-all]),
    :host([render-all]) .frame {
      display: block;
      overflow: visible;
    }
    :host([render-all]) #grid {
      display: table;
      overflow: visible;
      /* Paper does not scroll sideways, so the columns are scaled to fit it. This divides one length by another. */
      zoom: min(1, tan(atan2(96vw, var(--_width))));
    }
    /* Browsers repeat a table's header group on each page, and nothing else. */
    :host([render-all]) #head {
      position: static;
      display: table-header-group;
      break-inside: avoid;
    }
    :host([render-all]) #canvas {
      display: table-row-group;
      height: auto !important;
    }
    :host([render-all]) #body {
      top: 0 !important;
    }
    :host([render-all]) .row {
      break-inside: avoid;
    }
  }
`;
