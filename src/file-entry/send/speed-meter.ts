/** In milliseconds. Long enough to even out the bursts in which a browser reports, and short enough to follow a change. */
const WINDOW = 5000;
/** The first bytes only fill the system's buffers, so a shorter time says nothing of the network. */
const SHORTEST_SPAN = 1000;

/** Measures the recent speed of a transfer. Times are in milliseconds. */
export class SpeedMeter {
  /** The running total of bytes, with the time at which it was reached. */
  #samples: { time: number; bytes: number }[];

  constructor(now: number) {
    this.#samples = [{ time: now, bytes: 0 }];
  }

  /** Counts bytes that have been sent since the last call. Call it with none, too, so that a stall shows. */
  add(bytes: number, now: number): void {
    const samples = this.#samples;
    samples.push({ time: now, bytes: samples.at(-1)!.bytes + bytes });
    while (samples[1].time <= now - WINDOW) samples.shift();
  }

  get bytesPerSecond(): number | undefined {
    const first = this.#samples[0];
    const last = this.#samples.at(-1)!;
    const span = last.time - first.time;
    return span < SHORTEST_SPAN ? undefined : Math.round(((last.bytes - first.bytes) * 1000) / span);
  }
}
