import type { Feature } from './feature.js';

/** The members that a feature has from the start, or never. */
type Hook = Exclude<keyof Feature, 'label' | 'isLoading'>;
type Having<Name extends Hook> = readonly Required<Pick<Feature, Name>>[];

/** A grid's features, in their order. */
export class FeatureList {
  #all: readonly Feature[] = [];
  #byHook = new Map<Hook, readonly Feature[]>();

  get label(): string | undefined {
    return this.#all.find(({ label }) => label)?.label;
  }

  get isLoading(): boolean {
    return this.#all.some(({ isLoading }) => isLoading);
  }

  add(features: readonly Feature[]): void {
    this.#all = [...this.#all, ...features];
    this.#byHook.clear();
  }

  /** Those that have a hook. Few have any one, and some hooks are called for each row of each frame. */
  with<Name extends Hook>(hook: Name): Having<Name> {
    let features = this.#byHook.get(hook);
    if (!features) this.#byHook.set(hook, (features = this.#all.filter((feature) => feature[hook])));
    return features as Having<Name>;
  }
}
