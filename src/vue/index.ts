// Types for the tags in Vue's templates. It has no code, and registers no element.
import type { HTMLAttributes, PublicProps } from 'vue';
import type * as Of from '../jsx/elements.js';

type Props<E, Properties, Events> = Omit<HTMLAttributes, keyof Properties> &
  PublicProps &
  Of.Listeners<E, Events> & { [K in keyof Properties]?: Of.OrText<Properties[K]> } & {
    slot?: string;
    deferHydration?: '';
  };

/** Vue's tools check a tag as they would a component of this shape. */
type Tag<E, Properties, Events> = new () => E & { $props: Props<E, Properties, Events> };

type Tags = { [K in keyof Of.Elements]: Tag<Of.Elements[K][0], Of.Elements[K][1], Of.Elements[K][2]> };

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merges with the framework's.
  interface GlobalComponents extends Tags {}
}
