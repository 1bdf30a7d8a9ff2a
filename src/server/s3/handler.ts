import { jsonReply, type Exchange, type Reply } from '../http/exchange.js';
import { mount } from '../http/mount.js';
import { readJson } from '../http/read-json.js';
import { Bucket } from '../upload/bucket/bucket.js';
import { ceilingsOf } from '../upload/ceilings.js';
import { checkOptions } from '../upload/check-options.js';
import { savedFileMethods } from '../upload/saved-files.js';
import { Session } from '../upload/session.js';
import { OPTION_NAMES, type DirectHandler, type DirectOptions } from './options.js';
import { malformed, readFields, readFile, readSizes, recordOf } from './requests.js';
import { DirectUploads } from './steps.js';
import { readTicket } from './ticket.js';

/** In bytes: room in a request for a ticket, or for the sizes of a folder's files, besides the fields. */
const ROOM_BESIDE_FIELDS = 2 ** 19;

/**
 * Makes the handler for a file entry with `direct`: a node:http listener and Express middleware, with `fetch` beside it.
 * No file passes through it, and it keeps no state. Throws if an option cannot be read.
 */
export function createDirectHandler(options: DirectOptions): DirectHandler {
  if (!options?.s3) throw new TypeError('createDirectHandler needs a bucket. Give it { s3: { client, bucket } }.');
  checkOptions('createDirectHandler', options, OPTION_NAMES);
  const limits = ceilingsOf(options.limits);
  const bucket = new Bucket(options.s3);
  const uploads = new DirectUploads(options, bucket, limits.requestSize);

  async function handle(exchange: Exchange): Promise<Reply> {
    const request = recordOf(await readJson(exchange, limits.fieldSize + ROOM_BESIDE_FIELDS));
    const session = await Session.of(exchange, options);
    const ticket = () => readTicket(request.ticket);
    switch (request.step) {
      case 'start':
        return uploads.start(
          session,
          readFile(request.file),
          readFields(request.fields),
          readSizes(request.earlierSizes),
        );
      case 'resume':
        return jsonReply(200, await uploads.resume(session, ticket()));
      case 'sign':
        return jsonReply(200, await uploads.sign(session, ticket(), request.part));
      case 'finish':
        return uploads.finish(session, ticket(), readFields(request.fields));
      case 'cancel':
        return jsonReply(200, await uploads.cancel(session, ticket()));
      default:
        throw malformed('step must be start, resume, sign, finish or cancel');
    }
  }

  return Object.assign(mount(handle, options), savedFileMethods(bucket, options));
}
