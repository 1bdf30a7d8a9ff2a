import { createHash } from 'node:crypto';
import type { Upload } from '@tus/server';
import type { AttemptQuotas, QuotaRules, Verdict } from '../upload/quota-rules.js';
import { attemptOf, identityOf } from './metadata.js';

/** How many files' verdicts are remembered. The oldest attempts make way. */
const MAX_REMEMBERED = 10_000;

/**
 * Applies the quotas to new uploads, by their declared size, which the tus server then holds them to. Uploads count as
 * one attempt when their `attempt` metadata, `<id>/<position>`, has the same id. Any other is an attempt of its own.
 */
export class Admission {
  #rules: QuotaRules;
  #attempts = new Map<string, { quotas: AttemptQuotas; verdicts: Map<string, Verdict | undefined> }>();
  #remembered = 0;

  constructor(rules: QuotaRules) {
    this.#rules = rules;
  }

  verdictOn(upload: Upload): Verdict | undefined {
    const file = identityOf(upload);
    // The id is random, so it keeps sessions apart by itself, even before the first cookie has been issued.
    const { id, position } = attemptOf(upload) ?? {};
    if (!id) return this.#rules.forAttempt().admit(file);

    const attempt = this.#attempts.get(id) ?? { quotas: this.#rules.forAttempt(), verdicts: new Map() };
    this.#attempts.set(id, attempt);
    // A client that missed the reply asks again, and must not be counted twice.
    const key = createHash('sha256')
      .update(JSON.stringify([position, file]))
      .digest('base64');
    if (!attempt.verdicts.has(key)) {
      attempt.verdicts.set(key, attempt.quotas.admit(file));
      this.#remembered++;
      this.#forgetOldest();
    }
    return attempt.verdicts.get(key);
  }

  #forgetOldest(): void {
    for (const [id, { verdicts }] of this.#attempts) {
      if (this.#remembered <= MAX_REMEMBERED) return;
      this.#remembered -= verdicts.size;
      this.#attempts.delete(id);
    }
  }
}
