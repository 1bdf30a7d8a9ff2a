import { oneOf } from '../core/choice.js';
import { parseSize } from '../upload/size.js';
import type { EntryElement } from './entry-element.js';

/** Reports, once each, the settings that cannot be read. */
export function checkValues(element: EntryElement): void {
  const { failOnce, maxFileSize, maxTotalSize, accept, capture, transform, fields } = element;
  for (const size of [maxFileSize, maxTotalSize]) {
    if (isNaN(parseSize(size))) failOnce(`"${size}" is not a size. Write it like 10MB.`);
  }
  const patterns = accept.match(/[^\s,]+/g) ?? [];
  const unknown = patterns.find((pattern) => !pattern.startsWith('.') && !pattern.includes('/'));
  if (unknown) failOnce(`accept "${unknown}" matches no file. Write it like .pdf or image/*.`);
  if (typeof capture === 'string') oneOf(failOnce, 'capture', capture, ['environment', 'user']);
  if (transform && typeof transform !== 'function') failOnce('transform must be a function.');
  if (fields && (Object.prototype.toString.call(fields) !== '[object Object]' || 'then' in fields)) {
    failOnce('fields must be a plain object.');
  }
}

/**
 * Reports, once each, the settings that do nothing beside the others. An app may set them one at a time, so this is for
 * when the first file is added.
 */
export function checkCombinations(element: EntryElement): void {
  const { failOnce, action, resumable, direct, ajaxSubmit, form } = element;
  if (!action && (resumable || direct)) failOnce(`${direct ? 'direct' : 'resumable'} does nothing without action.`);
  if (resumable && direct) failOnce('resumable does nothing beside direct, which resumes by itself.');
  if (ajaxSubmit && action) failOnce('ajax-submit does nothing beside action. Remove one of them.');
  if (ajaxSubmit && !action && !form) failOnce('ajax-submit does nothing outside a form.');
}
