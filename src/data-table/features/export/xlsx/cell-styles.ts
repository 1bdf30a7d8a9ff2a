import { remembering } from '../../../model/values/remembering.js';
import { escapeXml, SPREADSHEET_NAMESPACE, XML_START } from './xml.js';

export const GENERAL = 'General';
/** Keeps a cell's content text even after it is edited. */
export const TEXT = '@';

const BUILT_IN_FORMATS: Record<string, number | undefined> = { [GENERAL]: 0, [TEXT]: 49 };
const FIRST_OWN_FORMAT = 164;

/** How cells look, apart from their number format. */
export interface Look {
  isBold?: boolean;
  isShaded?: boolean;
  align?: 'left' | 'center' | 'right';
  indent?: number;
  wraps?: boolean;
}

/** Gives the attribute that styles a cell of one look, for a number format. */
export type Styler = (format: string) => string;

const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`;
const list = (tag: string, items: readonly string[]) => `<${tag} count="${items.length}">${items.join('')}</${tag}>`;

// Excel takes the first two fills for these, whatever they say.
const FILLS = [
  '<fill><patternFill patternType="none"/></fill>',
  '<fill><patternFill patternType="gray125"/></fill>',
  '<fill><patternFill patternType="solid"><fgColor rgb="FFF0F2F5"/></patternFill></fill>',
];

function alignmentOf({ align, indent, wraps }: Look): string {
  const horizontal = indent ? 'left' : align;
  const attributes = [
    horizontal && `horizontal="${horizontal}"`,
    indent && `indent="${indent}"`,
    wraps && 'wrapText="1"',
  ];
  return attributes.some(Boolean) ? `<alignment ${attributes.filter(Boolean).join(' ')}/>` : '';
}

/** The styles of a workbook's cells, gathered as they are used. */
export class CellStyles {
  #formats = new Map<string, number>();
  /** Each style's index, by its XML. */
  #styles = new Map<string, number>();

  constructor() {
    this.stylerOf({})(GENERAL);
  }

  stylerOf(look: Look): Styler {
    return remembering((format: string) => {
      const alignment = alignmentOf(look);
      const ids = `numFmtId="${this.#idOf(format)}" fontId="${look.isBold ? 1 : 0}" fillId="${look.isShaded ? 2 : 0}"`;
      const applies = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"';
      const style = `<xf ${ids} borderId="0" xfId="0" ${applies}>${alignment}</xf>`;
      if (!this.#styles.has(style)) this.#styles.set(style, this.#styles.size);
      const index = this.#styles.get(style);
      return index ? ` s="${index}"` : '';
    });
  }

  get xml(): string {
    const formats = [...this.#formats].map(
      ([code, id]) => `<numFmt numFmtId="${id}" formatCode="${escapeXml(code)}"/>`,
    );
    return [
      `${XML_START}<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">`,
      formats.length ? list('numFmts', formats) : '',
      list('fonts', [font(''), font('<b/>')]),
      list('fills', FILLS),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', [...this.#styles.keys()]),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }

  #idOf(format: string): number {
    const known = BUILT_IN_FORMATS[format] ?? this.#formats.get(format);
    if (known !== undefined) return known;
    this.#formats.set(format, FIRST_OWN_FORMAT + this.#formats.size);
    return this.#formats.get(format)!;
  }
}
