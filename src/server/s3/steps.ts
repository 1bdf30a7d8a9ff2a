import { buffer } from 'node:stream/consumers';
import type { Part } from '@aws-sdk/client-s3';
import { partSizesOf, type DeclaredFile, type DirectSteps, type Grant } from '../../upload/direct-protocol.js';
import type { UploadFields } from '../../upload/results.js';
import { jsonReply, Refusal, type Reply } from '../http/exchange.js';
import { Attempt } from '../upload/attempt.js';
import { attributesOf } from '../upload/bucket/attributes.js';
import type { Bucket } from '../upload/bucket/bucket.js';
import { Objects } from '../upload/bucket/objects.js';
import { SAMPLE_SIZE } from '../upload/content-check.js';
import { runHooks } from '../upload/hooks.js';
import type { UploadCaller } from '../upload/options.js';
import { QuotaRules, type Verdict } from '../upload/quota-rules.js';
import type { Session } from '../upload/session.js';
import { MultipartUpload } from './multipart-upload.js';
import { checkedPartSize, type DirectOptions } from './options.js';
import { malformed } from './requests.js';
import { idOf, newTerms, writeTicket, type Terms, type Ticket } from './ticket.js';

type ReplyTo<Step extends keyof DirectSteps> = Promise<DirectSteps[Step]['reply']>;

const WRONG_SIZE: Verdict = {
  status: 'failed',
  message: 'The file that arrived is not of the size that was declared.',
};

/** The same for an upload that is another's, so that nobody learns of it. */
const gone = () => new Refusal(404, 'The upload is no longer on the server. Send the file again.');

const sizesOf = ({ file, partSize }: Terms) => partSizesOf(file.size, partSize);

/** The parts that have the size which their number calls for. */
function rightParts(parts: Part[], terms: Terms): Part[] {
  const sizes = sizesOf(terms);
  return parts.filter(({ PartNumber, Size }) => Size === sizes[PartNumber! - 1]);
}

/** The steps of a direct upload. Each works from its ticket and the bucket alone. */
export class DirectUploads {
  #options: DirectOptions;
  #bucket: Bucket;
  #rules: QuotaRules;
  #partSize: number;
  #largestFile: number;

  constructor(options: DirectOptions, bucket: Bucket, largestFile: number) {
    this.#options = options;
    this.#bucket = bucket;
    this.#rules = new QuotaRules(options);
    this.#partSize = checkedPartSize(options.partSize);
    this.#largestFile = largestFile;
  }

  /** Judges a file by what is declared of it, and opens its upload under a key of the server's choosing. */
  async start(session: Session, file: DeclaredFile, fields: UploadFields, earlierSizes: number[]): Promise<Reply> {
    const verdict = this.#judge(file, earlierSizes);
    if (verdict) return this.#refuse(file, verdict, fields, session.callerForHooks());

    const terms = newTerms(file, session.ownFolder(), this.#partSize);
    const objects = new Objects(this.#options.s3.client, this.#options.s3.bucket);
    const uploadId = await objects.beginMultipart(this.#keyOf(terms), attributesOf(file));
    const grant: Grant = { ticket: writeTicket({ ...terms, uploadId }), partSize: terms.partSize };
    return jsonReply(200, grant);
  }

  async resume(session: Session, ticket: Ticket): ReplyTo<'resume'> {
    const upload = this.#uploadOf(session, ticket);
    // It was finished, and the browser never heard.
    if ((await this.#realSize(ticket)) !== undefined) {
      return { stored: sizesOf(ticket).map((_, index) => index + 1) };
    }
    const parts = await upload.parts();
    if (!parts) throw gone();
    return { stored: rightParts(parts, ticket).map(({ PartNumber }) => PartNumber!) };
  }

  async sign(session: Session, ticket: Ticket, part: unknown): ReplyTo<'sign'> {
    const upload = this.#uploadOf(session, ticket);
    const size = typeof part === 'number' ? sizesOf(ticket)[part - 1] : undefined;
    if (size === undefined) throw malformed('the file has no such part');
    // That also proves the ticket, so nothing is signed on terms that the server never agreed to.
    if (!(await upload.isOpen())) throw gone();
    return { url: await upload.sign(part as number, size) };
  }

  /** Joins the parts, checks what the bucket then holds, and runs the hook. It may be asked again. */
  async finish(session: Session, ticket: Ticket, fields: UploadFields): Promise<Reply> {
    const upload = this.#uploadOf(session, ticket);
    const caller = session.callerForHooks(ticket.folder);
    const { file } = ticket;
    const sizeBefore = await this.#realSize(ticket);
    const isRepeat = sizeBefore !== undefined;
    // The upload may have begun under other quotas, or at another handler of this bucket.
    const refusal = isRepeat ? this.#judge(file) : await this.#join(upload, ticket);
    if (refusal) return this.#refuse(file, refusal, fields, caller);

    const size = sizeBefore ?? (await this.#realSize(ticket));
    if (size === undefined) throw gone();
    const verdict = size === file.size ? await this.#judgeContent(ticket) : WRONG_SIZE;
    if (!verdict) return this.#accept(ticket, fields, caller, { isRepeat });
    await this.#delete(ticket);
    return this.#refuse(file, verdict, fields, caller);
  }

  /** Throws the parts away. A file that is finished stays, since it may have been reported as saved. */
  async cancel(session: Session, ticket: Ticket): ReplyTo<'cancel'> {
    const upload = this.#uploadOf(session, ticket);
    if ((await this.#realSize(ticket)) === undefined) await upload.abort();
    return {};
  }

  #keyOf(terms: Terms): string {
    return this.#bucket.keyOf(terms.folder, idOf(terms));
  }

  #uploadOf(session: Session, ticket: Ticket): MultipartUpload {
    if (!session.folders.includes(ticket.folder)) throw gone();
    return new MultipartUpload(this.#options.s3, this.#keyOf(ticket), ticket.uploadId);
  }

  /** The size of the finished object, if there is one. */
  async #realSize(terms: Terms): Promise<number | undefined> {
    return (await this.#bucket.describe(terms.folder, idOf(terms)))?.size;
  }

  async #delete(terms: Terms): Promise<void> {
    await this.#bucket.remove(terms.folder, idOf(terms));
  }

  #judge(file: DeclaredFile, earlierSizes: number[] = []): Verdict | undefined {
    const quotas = this.#rules.forAttempt();
    for (const size of earlierSizes) quotas.admit({ ...file, size });
    const verdict = quotas.admit(file);
    if (verdict || file.size <= this.#largestFile) return verdict;
    return { status: 'max-file-size-exceeded', limit: this.#largestFile };
  }

  /** Joins the parts into the object, or else throws them away and says why. */
  async #join(upload: MultipartUpload, terms: Terms): Promise<Verdict | undefined> {
    const parts = await upload.parts();
    // Another server may just have joined them.
    if (!parts) return undefined;
    const expected = sizesOf(terms).length;
    const isWhole = parts.length === expected && rightParts(parts, terms).length === expected;
    const verdict = isWhole ? this.#judge(terms.file) : WRONG_SIZE;
    await (verdict ? upload.abort() : upload.complete(parts));
    return verdict;
  }

  async #judgeContent(terms: Terms): Promise<Verdict | undefined> {
    const { file, folder } = terms;
    if (!this.#options.checkContent) return undefined;
    // An empty object has no range to give.
    const range = file.size > SAMPLE_SIZE ? { start: 0, end: SAMPLE_SIZE - 1 } : undefined;
    const sample = await this.#bucket.read(folder, idOf(terms), range);
    if (!sample) throw gone();
    return this.#rules.judgeContent(file, await buffer(sample));
  }

  async #accept(ticket: Ticket, fields: UploadFields, caller: UploadCaller, { isRepeat }: { isRepeat: boolean }) {
    const attempt = new Attempt();
    const incoming = attempt.add(ticket.file);
    incoming.isWhole = true;
    incoming.stored(idOf(ticket), {
      key: this.#keyOf(ticket),
      keep: async () => {},
      undo: async () => {
        // A hook that throws must not take away a file that an earlier request reported as saved.
        if (!(isRepeat && attempt.isBroken)) await this.#delete(ticket);
      },
    });
    return this.#conclude(attempt, fields, caller);
  }

  #refuse(file: DeclaredFile, verdict: Verdict, fields: UploadFields, caller: UploadCaller): Promise<Reply> {
    const attempt = new Attempt();
    attempt.add(file).refuse(verdict);
    return this.#conclude(attempt, fields, caller);
  }

  async #conclude(attempt: Attempt, fields: UploadFields, caller: UploadCaller): Promise<Reply> {
    const { onUpload, onError } = this.#options;
    const body = await runHooks(attempt, fields, caller, { onUpload, onError });
    return { ...jsonReply(attempt.results.valid ? 200 : 422, null), body };
  }
}
