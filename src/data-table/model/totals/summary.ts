/** The numbers in hand. They are fetched in a loop of their own, in which a processor waits for many at once. */
const batch = new Float64Array(256);

/** What totals are made from: the numbers of some rows, summed up. */
export class Summary {
  /** How many of the rows have a number. */
  count = 0;
  /** The positions of the first rows with the least and the greatest number; -1 if there are none. */
  lowest = -1;
  highest = -1;
  #least = Infinity;
  #greatest = -Infinity;
  #sum = 0;
  /** What the additions rounded away. */
  #lost = 0;
  /** The size of all the numbers that may not be what was written, since they have a binary fraction. */
  #inexact = 0;

  /** Takes in the numbers at the positions [from, to) of `order`, or at those positions themselves. NaN is skipped. */
  add(numbers: Float64Array, order: Uint32Array | undefined, from: number, to: number): this {
    for (let start = from; start < to; start += batch.length) {
      const end = Math.min(start + batch.length, to);
      for (let i = start; i < end; i++) batch[i - start] = numbers[order ? order[i] : i];
      this.#addBatch(order, start, end);
    }
    return this;
  }

  #addBatch(order: Uint32Array | undefined, from: number, to: number): void {
    let sum = this.#sum;
    let lost = this.#lost;
    let inexact = this.#inexact;
    let { count } = this;
    for (let i = from; i < to; i++) {
      const number = batch[i - from];
      if (Number.isNaN(number)) continue;
      count++;
      const total = sum + number;
      lost += Math.abs(sum) >= Math.abs(number) ? sum - total + number : number - total + sum;
      sum = total;
      if (number !== Math.floor(number)) inexact += Math.abs(number);
      if (number <= this.#least || number >= this.#greatest) this.#noteExtreme(number, order ? order[i] : i);
    }
    this.count = count;
    this.#sum = sum;
    this.#lost = lost;
    this.#inexact = inexact;
  }

  /** Takes in the rows of another summary. */
  merge(other: Summary): this {
    if (!other.count) return this;
    const [sum, number] = [this.#sum, other.#sum];
    this.#sum += number;
    this.#lost +=
      other.#lost + (Math.abs(sum) >= Math.abs(number) ? sum - this.#sum + number : number - this.#sum + sum);
    this.#inexact += other.#inexact;
    this.count += other.count;
    this.#noteExtreme(other.#least, other.lowest);
    this.#noteExtreme(other.#greatest, other.highest);
    return this;
  }

  /** The shortest decimal that the numbers, as they were written, can add up to: 0.1 for 100.10 and -100. */
  get sum(): number | null {
    if (!this.count) return null;
    if (!Number.isFinite(this.#sum)) return this.#sum;
    const sum = this.#sum + this.#lost;
    const doubt = this.#inexact * Number.EPSILON;
    if (!doubt) return sum;
    if (Math.abs(sum) <= doubt) return 0;
    const digits = Math.min(17, Math.floor(Math.log10(Math.abs(sum) / doubt)));
    for (let precision = Math.max(1, digits); precision < 17; precision++) {
      const short = Number(sum.toPrecision(precision));
      if (Math.abs(short - sum) <= doubt) return short;
    }
    return sum;
  }

  get mean(): number | null {
    if (!this.count) return null;
    const mean = this.sum! / this.count;
    // A double holds 15 digits; what follows them is the noise of binary fractions.
    return Number.isInteger(mean) ? mean : Number(mean.toPrecision(15));
  }

  #noteExtreme(number: number, position: number): void {
    if (number < this.#least || this.lowest < 0 || (number === this.#least && position < this.lowest)) {
      this.#least = number;
      this.lowest = position;
    }
    if (number > this.#greatest || this.highest < 0 || (number === this.#greatest && position < this.highest)) {
      this.#greatest = number;
      this.highest = position;
    }
  }
}
