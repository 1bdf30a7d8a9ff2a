// Types for the plain tags in React 19's JSX. It has no code, and registers no element.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type * as Of from './elements.js';

type Kebab<Name> = Name extends `${infer Head}${infer Tail}`
  ? `${Head extends Lowercase<Head> ? Head : `-${Lowercase<Head>}`}${Kebab<Tail>}`
  : '';

/** React writes a name with a hyphen as an attribute, so that form takes no object or function. */
type Attributes<Properties> = {
  [K in keyof Properties as Exclude<Kebab<K>, K>]?: Exclude<Of.OrText<Properties[K]>, object>;
};

type Tag<E, Properties, Events> = Omit<DetailedHTMLProps<HTMLAttributes<E>, E>, keyof Properties> &
  Attributes<Properties> & { [K in keyof Properties]?: Of.OrText<Properties[K]> } & {
    [K in keyof Events & string as `on${K}`]?: Of.Listener<E, Events[K]> | undefined;
  };

type Tags = { [K in keyof Of.Elements]: Tag<Of.Elements[K][0], Of.Elements[K][1], Of.Elements[K][2]> };

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in one.
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merges with the framework's.
    interface IntrinsicElements extends Tags {}
  }
}
