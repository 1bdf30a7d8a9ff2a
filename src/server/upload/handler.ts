import type { UploadFields } from '../../upload/results.js';
import { jsonReply, type Exchange, type Reply } from '../http/exchange.js';
import { mount } from '../http/mount.js';
import { ceilingsOf } from './ceilings.js';
import { checkOptions, STORAGE_OPTIONS } from './check-options.js';
import { runHooks } from './hooks.js';
import { Intake } from './intake.js';
import { readMultipart } from './multipart/read.js';
import { openStorage } from './open-storage.js';
import type { UploadHandler, UploadOptions } from './options.js';
import { QuotaRules } from './quota-rules.js';
import { findFile, resolverOf, savedFileMethods } from './saved-files.js';
import { Session } from './session.js';

const OPTIONS = [
  ...STORAGE_OPTIONS,
  'required',
  'callback',
  'validate',
  'onSubmit',
  'immediate',
  'immediateValidation',
];

/**
 * Makes a handler for multipart uploads: a node:http listener and Express middleware, with `fetch` beside it.
 * Throws if an option cannot be read.
 */
export function createUploadHandler(options: UploadOptions = {}): UploadHandler {
  const { callback } = options;
  if (callback && typeof callback.write !== 'function') {
    throw new TypeError('callback has no write method. Give it { begin(file), write(chunk, file), end(file) }.');
  }
  if (callback && options.s3) throw new TypeError('callback and s3 both take the files. Give only one of them.');
  checkOptions('createUploadHandler', options, OPTIONS);
  const limits = ceilingsOf(options.limits);
  const rules = new QuotaRules(options);
  const storage = openStorage(options);

  /** The fields that lack a required file. An edit form sends the ids of its earlier files as text, which count. */
  async function missingFiles(intake: Intake, fields: UploadFields, { folders }: Session): Promise<string[]> {
    const files: { field: string }[] = [...intake.attempt.results.files];
    for (const [field, values] of Object.entries(fields)) {
      for (const id of [values].flat()) {
        if (rules.wantsFile(field, files) && (await findFile(storage, folders, id))) files.push({ field });
      }
    }
    return rules.missing(files, intake.emptyField);
  }

  async function handle(exchange: Exchange): Promise<Reply> {
    const session = await Session.of(exchange, options);
    const intake = new Intake({ options, rules, storage }, session);
    const { attempt, caller } = intake;
    let fields;
    try {
      await readMultipart(exchange, limits, intake);
      fields = intake.fields();
      attempt.addErrors((await missingFiles(intake, fields, session)).map((name) => [name, 'Add a file.']));
    } catch (failure) {
      await intake.abandon(failure);
      await runHooks(attempt, intake.fields(), caller, options);
      throw failure;
    }
    await intake.commit();
    const body = await runHooks(attempt, fields, caller, options);
    return { ...jsonReply(attempt.results.valid ? 200 : 422, null), body };
  }

  const methods = { ...savedFileMethods(storage, options), resolve: resolverOf(storage, options) };
  return Object.assign(mount(handle, options), methods);
}
