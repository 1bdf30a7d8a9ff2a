import type { UploadFields } from '../../upload/results.js';
import type { Attempt } from './attempt.js';
import { report } from '../http/mount.js';
import type { UploadCaller, UploadOptions } from './options.js';

/**
 * Runs the app's hooks in their order, then makes the files final. If anything throws, the files are taken back.
 * Returns the results as JSON, which is made first, so that `data` that cannot be sent counts as a failure.
 */
export async function runHooks(
  attempt: Attempt,
  fields: UploadFields,
  caller: UploadCaller,
  options: UploadOptions,
): Promise<string> {
  const { results } = attempt;
  let isUploadDue = attempt.incomingFiles.length > 0;
  const onUpload = async () => {
    if (!isUploadDue) return;
    isUploadDue = false;
    await attempt.run(() => options.onUpload?.(results, fields, caller));
  };

  try {
    if (options.immediate) await onUpload();
    const reportsTogether = options.immediateValidation === false && !options.immediate && !attempt.isBroken;
    if (results.valid || reportsTogether) {
      const errors = await attempt.run(() => options.validate?.(fields, results, caller));
      if (errors && (typeof errors !== 'object' || Array.isArray(errors))) {
        throw new TypeError('validate must return an object of messages by field name, or nothing.');
      }
      // A message may be the promise of an async check.
      const messages = await Promise.all(Object.values(errors || {}));
      attempt.addErrors(Object.keys(errors || {}).map((field, i) => [field, messages[i]]));
    }
    if (results.valid && options.onSubmit)
      results.data = await attempt.run(() => options.onSubmit!(fields, results, caller));
    await onUpload();
    const json = JSON.stringify(attempt);
    await attempt.keep();
    return json;
  } catch (error) {
    await attempt.undo().catch((also) => report(options, also));
    await onUpload().catch((also) => report(options, also));
    throw error;
  }
}
