import { abortable } from '../../core/latest.js';

/**
 * Work that can be paused: it yields wherever a pause would do no harm, or yields a promise to wait for it.
 *
 * Never write one as a closure. V8 keeps all that such a generator can see until its next full collection, so under a
 * feed each tick's rows pile up, and freeing them stops the page.
 */
export type Task<T = void> = Generator<Promise<unknown> | void, T, void>;

const SLICE_MS = 15;

/** Calls `work` on consecutive ranges of [0, length), each sized to take a few ms, until it returns true. */
export function* inChunks(length: number, work: (from: number, to: number) => boolean | void): Task {
  for (let from = 0, size = 64; from < length;) {
    const start = performance.now();
    const to = Math.min(from + size, length);
    if (work(from, to)) return;
    from = to;
    size = performance.now() - start < 3 ? Math.min(size * 2, 32768) : Math.ceil(size / 2);
    yield;
  }
}

/** Calls `step` until it returns true. */
export function untilTrue(step: () => unknown): Task {
  return inChunks(Infinity, (from, to) => {
    for (let i = from; i < to; i++) if (step()) return true;
    return false;
  });
}

// A message, unlike a timer or an animation frame, is not held back in a background tab.
export function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/**
 * Runs a task in slices of `ms` that leave the page free, with a `pause` between two. The first runs at once, so a short
 * task ends before this returns.
 */
export async function runSliced<T>(
  task: Task<T>,
  signal = new AbortController().signal,
  ms = SLICE_MS,
  pause: () => Promise<unknown> = nextTurn,
): Promise<T> {
  for (let end = performance.now() + ms; ;) {
    signal.throwIfAborted();
    const step = task.next();
    if (step.done) return step.value;
    if (step.value || performance.now() > end) {
      await abortable(step.value ?? pause(), signal);
      end = performance.now() + ms;
    }
  }
}

/** A task with nothing to do but give a result. */
// eslint-disable-next-line require-yield
export function* ready<T>(result: T): Task<T> {
  return result;
}

/** A task that gives what a function makes of another's result. */
export function* andThen<T, Result>(task: Task<T>, use: (result: T) => Result): Task<Result> {
  return use(yield* task);
}

/** `await`, in a task. A rejection ends the task from outside. */
export function* awaited<T>(promise: Promise<T>): Task<T> {
  let result!: T;
  yield promise.then((value) => (result = value));
  return result;
}

/** Runs a task that waits for nothing to its end, without a pause. */
export function runNow<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

export function sameItems(a: readonly unknown[] | undefined, b: readonly unknown[]): boolean {
  return a?.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}

/** Keeps a task's result while its inputs stay the same. A task that was left half done goes on where it stopped. */
export class Memo<T> {
  #entry?: { inputs: readonly unknown[]; task?: Task<T>; result?: T };

  *get(inputs: readonly unknown[], start: () => Task<T>): Task<T> {
    if (!sameItems(this.#entry?.inputs, inputs)) this.#entry = { inputs, task: start() };
    const entry = this.#entry!;
    try {
      while (entry.task) {
        const step = entry.task.next();
        if (step.done) {
          entry.task = undefined;
          entry.result = step.value;
        } else yield step.value;
      }
    } catch (error) {
      this.#entry = undefined;
      throw error;
    }
    return entry.result!;
  }
}

const ids = new WeakMap<object, [number]>();
let lastId = 0;

/** A string that is equal for equal plain data, with functions compared by identity. */
export function signature(...parts: unknown[]): string {
  return JSON.stringify(parts, (_, part) => {
    if (typeof part !== 'function') return part;
    if (!ids.has(part)) ids.set(part, [++lastId]);
    return ids.get(part);
  });
}
