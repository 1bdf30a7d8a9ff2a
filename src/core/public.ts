// What every browser entry exports beside its own elements.
export type { ContentDetail } from './containers.js';
export type { Rendered, Renderer } from './content.js';
export type { AceErrorDetail } from './element.js';
export type { RowContext } from './row-host.js';
export { registerTranslation, type Phrase, type StringValues, type Translation } from './strings.js';
