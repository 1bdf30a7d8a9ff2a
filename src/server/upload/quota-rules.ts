import { Tally, type Breach, type Candidate, type Quotas } from '../../upload/quotas.js';
import { parseSize } from '../../upload/size.js';
import { checkedQuotas } from './check-options.js';
import { contentMatches } from './content-check.js';
import type { StorageOptions } from './options.js';

type FieldFile = Candidate & { field: string };
export type Verdict = Breach & { message?: string };

/** Applies a handler's quotas to the files of one attempt. */
export interface AttemptQuotas {
  /** Why a file that is still arriving is bound to fail. */
  foresee(file: FieldFile): Verdict | undefined;
  /** The size up to which a file can grow with no change in what is foreseen. */
  room: number;
  /** The verdict on a whole file, which then counts against those after it. */
  admit(file: FieldFile): Verdict | undefined;
}

/** A handler's quotas: those of the whole request, and those of each entry. */
export class QuotaRules {
  #whole: Quotas;
  #entries?: Map<string, Quotas>;

  constructor(options: StorageOptions) {
    this.#whole = checkedQuotas(options);
    this.#entries =
      options.entries &&
      new Map(Object.entries(options.entries).map(([name, own]) => [name, checkedQuotas(own, `entries.${name}.`)]));
  }

  forAttempt(): AttemptQuotas {
    const whole = new Tally(this.#whole);
    const byField = new Map([...(this.#entries ?? [])].map(([name, own]) => [name, [new Tally(own), whole]]));
    const using =
      (rule: (tallies: Tally[], file: Candidate) => Breach | undefined) =>
      (file: FieldFile): Verdict | undefined => {
        const tallies = this.#entries ? byField.get(file.field) : [whole];
        if (tallies) return rule(tallies, file);
        return { status: 'invalid', message: `No file is expected under the name "${file.field}".` };
      };
    const limits = [this.#whole, ...(this.#entries?.values() ?? [])].flatMap((own) => [
      own.maxFileSize,
      own.maxTotalSize,
    ]);
    return {
      room: Math.min(...limits.map(parseSize)),
      admit(file) {
        this.room -= file.size;
        return using(Tally.admit)(file);
      },
      foresee: using((tallies, file) =>
        tallies.map((tally) => tally.faultOf(file) ?? tally.overflowOf(file)).find(Boolean),
      ),
    };
  }

  /** Why a file's first bytes are not what `accept` asks for. */
  async judgeContent(file: FieldFile, sample: Buffer): Promise<Verdict | undefined> {
    // A file with no name, or under an unknown field, is refused for that.
    if (!file.name || this.#entries?.has(file.field) === false) return undefined;
    for (const accept of [this.#entries?.get(file.field)?.accept, this.#whole.accept]) {
      if (accept && !(await contentMatches(accept, file, sample)))
        return { status: 'invalid-content-type', limit: accept };
    }
    return undefined;
  }

  /** Whether one more file under this field would satisfy a `required` that these do not. */
  wantsFile(field: string, files: { field: string }[]): boolean {
    if (this.#entries?.has(field) === false) return false;
    if (this.#whole.required && !files.length) return true;
    return !!this.#entries?.get(field)?.required && !files.some((file) => file.field === field);
  }

  /** The names of the fields that lack a required file. `emptyField` is that of a file input that was left empty. */
  missing(files: { field: string }[], emptyField?: string): string[] {
    const entries = [...(this.#entries ?? [])];
    const names = entries
      .filter(([name, { required }]) => required && !files.some(({ field }) => field === name))
      .map(([name]) => name);
    if (names.length || files.length || !this.#whole.required) return names;
    return [emptyField ?? entries[0]?.[0] ?? 'file'];
  }
}
