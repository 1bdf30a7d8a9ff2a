/** Calls back when any of some elements has a size other than the one last noted. */
export class SizeWatcher {
  #elements: readonly HTMLElement[];
  #onChange: () => void;
  #observer?: ResizeObserver;
  #frame = 0;
  #noted = '';

  constructor(elements: readonly HTMLElement[], onChange: () => void) {
    this.#elements = elements;
    this.#onChange = onChange;
  }

  get #sizes(): string {
    return this.#elements.map(({ clientWidth, clientHeight }) => `${clientWidth}x${clientHeight}`).join();
  }

  /** Takes the present sizes as known, and watches from here on. */
  noteSizes(): void {
    this.#noted = this.#sizes;
    if (this.#observer) return;
    this.#observer = new ResizeObserver(() => this.#resized());
    this.#observe();
  }

  stop(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
    cancelAnimationFrame(this.#frame);
  }

  #observe(): void {
    for (const element of this.#elements) this.#observer!.observe(element);
  }

  #resized(): void {
    if (this.#noted === this.#sizes) return;
    // The callback changes what is observed, which browsers report as an error, so watching resumes a frame later.
    this.#observer!.disconnect();
    this.#frame = requestAnimationFrame(() => this.#observe());
    this.#onChange();
  }
}
