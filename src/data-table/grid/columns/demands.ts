import type { Column } from '../../model/columns/columns.js';
import type { Store } from '../../model/rows/store.js';
import type { Report } from '../../model/types.js';
import type { FrameElements } from '../frame-elements.js';
import type { Demand } from './widths.js';

const CHARACTER = 7.6;
/** A cell's padding, and a little to spare. */
const PADDING = 26;
const SAMPLED_ROWS = 40;
const WIDEST_NATURAL = 320;
const UNKNOWN_CONTENT = 120;
const LEAST_NATURAL = 72;
const LEAST_SHARED = 80;

/** The room that features need in a column's header and footer. */
export interface HeaderNeeds {
  /** Beside the header's text. */
  beside?: number;
  /** For the whole cell. */
  least?: number;
  /** Texts, in the header's font, that have to fit. */
  texts?: readonly string[];
}

let canvas: CanvasRenderingContext2D | null | undefined;

/** The width of a text in an element's font, whether or not that is on screen. */
export function textWidth(text: string, fontOf: Element): number {
  canvas ??= document.createElement('canvas').getContext('2d');
  const { fontStyle, fontWeight, fontSize, fontFamily, letterSpacing } = getComputedStyle(fontOf);
  if (!canvas) return text.length * CHARACTER;
  canvas.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  return canvas.measureText(text).width + text.length * (parseFloat(letterSpacing) || 0);
}

/** A width that suits most of a column's values, judged by their lengths. */
function contentWidth({ key, hasText }: Column, { rows }: Store): number {
  const count = Math.min(rows.length, SAMPLED_ROWS);
  if (!hasText || !count) return UNKNOWN_CONTENT + 8;
  const lengths = Array.from({ length: count }, (_, i) => {
    const text = textOrNothing(key.text, rows[Math.floor((i * rows.length) / count)]);
    return text.length + (text.match(/[\u2e80-\uffff]/g)?.length ?? 0);
  });
  const usual = lengths.sort((a, b) => a - b)[Math.floor(count * 0.95)];
  return Math.min(usual * CHARACTER + PADDING + 8, WIDEST_NATURAL);
}

/** A row that throws is reported when it is drawn. */
function textOrNothing(text: Column['key']['text'], row: object): string {
  try {
    return text(row);
  } catch {
    return '';
  }
}

/** Works out what each column asks for, from its `width` or else from what it has to show. */
export class Demands {
  #elements: FrameElements;
  #report: Report;
  /** Kept from the first rows seen, so that columns do not change width as the data does. */
  #content = new Map<string, number>();

  constructor(elements: FrameElements, report: Report) {
    this.#elements = elements;
    this.#report = report;
  }

  of(columns: readonly Column[], store: Store, viewport: number, needsOf: (column: Column) => HeaderNeeds[]): Demand[] {
    const declared = columns.map((column) => this.#declared(column, viewport));
    const hasShares = declared.some((demand) => demand?.share);
    return columns.map((column, i) => {
      if (declared[i]) return declared[i];
      const least = Math.ceil(Math.max(this.#contentWidth(column, store), this.headerWidth(column, needsOf(column))));
      return { least, share: hasShares ? 1 : least };
    });
  }

  /** The least width at which all of a column's header and footer can be read. */
  headerWidth({ header }: Column, needs: readonly HeaderNeeds[]): number {
    const beside = needs.reduce((sum, need) => sum + (need.beside ?? 0), 0);
    const texts = needs.flatMap((need) => need.texts ?? []);
    return Math.max(
      LEAST_NATURAL,
      textWidth(header, this.#elements.head) + PADDING + beside,
      ...texts.map((text) => textWidth(text, this.#elements.head) + PADDING),
      ...needs.map((need) => need.least ?? 0),
    );
  }

  #contentWidth(column: Column, store: Store): number {
    const id = column.name + column.header;
    const width = this.#content.get(id) ?? contentWidth(column, store);
    if (store.size) this.#content.set(id, width);
    return width;
  }

  #declared({ model, owner }: Column, viewport: number): Demand | undefined {
    const width = String(model.width ?? '').trim();
    if (!width || width === 'auto') return undefined;
    const [, amount, unit] = /^(\d*\.?\d+)(px|fr|%|)$/.exec(width) ?? [];
    if (unit === 'fr') return { least: LEAST_SHARED, share: Number(amount) };
    if (unit === '%') return { least: (Number(amount) * viewport) / 100, share: 0 };
    if (amount) return { least: Number(amount), share: 0 };
    if (CSS.supports('margin-left', width)) {
      this.#elements.probe.style.marginLeft = width;
      return { least: parseFloat(getComputedStyle(this.#elements.probe).marginLeft), share: 0 };
    }
    this.#report(`the width of ${owner} is "${width}". Use a CSS length, or a share such as 2fr.`);
    return undefined;
  }
}
