import { createComponent } from '@lit/react';
import * as React from 'react';
import type { AceElement } from '../core/element.js';
import type { ListenerName, Listeners } from '../jsx/elements.js';
import type { Adapter } from './adapters.js';
import { Assigner } from './assign.js';
import { isServer, useBrowserEffect } from './effect.js';
import type { Maker } from './portal.js';
import { PortalList, Portals } from './portals.js';

/** The props of the component for element `E`: its properties, its events, and those of any HTML element. */
export type ElementProps<E, Properties, Events> = Properties &
  Listeners<E, Events> &
  Omit<React.HTMLAttributes<E>, keyof Properties | 'dangerouslySetInnerHTML'> &
  React.RefAttributes<E>;

interface Options<Events> {
  tagName: string;
  elementClass: Pick<typeof AceElement, 'elementProperties'> & { name: string };
  events: { [K in keyof Events as ListenerName<K>]: K };
  adapter?: (portals: Portals) => Adapter;
  /** The prop whose content is made again at each render. */
  live?: string;
  /** Runs in the same turn as a render that changed a prop, once all of that render's props are assigned. */
  onAssigned?: (element: AceElement) => void;
}

type Props = Record<string, unknown>;

/** The props that have an attribute's form, so that a page from the server looks right before it is hydrated. */
function attributesOf(own: Props, { elementProperties }: Options<unknown>['elementClass']): Props {
  const attributes: Props = {};
  for (const [name, value] of Object.entries(own)) {
    const { attribute } = elementProperties.get(name)!;
    if (typeof attribute !== 'string') continue;
    if (value === true) attributes[attribute] = '';
    else if (typeof value === 'string' || typeof value === 'number') attributes[attribute] = value;
  }
  return attributes;
}

/** React assigns `undefined` to a custom element's `title`, `lang` and the like when they go, which reads as text. */
function removeGone(element: HTMLElement, before: Props, now: Props): void {
  for (const name in before) {
    if (before[name] != null && now[name] == null && name in HTMLElement.prototype) element.removeAttribute(name);
  }
}

/** Makes the component for an element. `Signature` is its type as the app sees it. */
export function wrap<Signature, Events>(options: Options<Events>): Signature {
  const { tagName, elementClass, adapter, live, onAssigned } = options;
  const events = options.events as Record<string, string>;
  // @lit/react assigns every property that it finds on the class at every render, so it is shown none.
  const Tag = createComponent({ react: React, tagName, events, elementClass: class {} as typeof HTMLElement });
  Tag.displayName = tagName;

  const Wrapper = React.forwardRef<HTMLElement, Props>(({ children, ...props }, forwarded) => {
    const ref = React.useRef<AceElement>(null);
    const [portals] = React.useState(() => new Portals());
    const [assigner] = React.useState(() => new Assigner(adapter?.(portals)));
    const previous = React.useRef<Props>({});
    const own: Props = {};
    const others: Props = {};
    for (const [name, value] of Object.entries(props)) {
      (elementClass.elementProperties.has(name) ? own : others)[name] = value ?? undefined;
    }

    useBrowserEffect(() => {
      const element = (portals.element = ref.current!);
      if (assigner.assign(element, own) && onAssigned && element.hasUpdated) {
        portals.afterCommit(() => onAssigned(element));
      }
      removeGone(element, previous.current, others);
      previous.current = others;
    });
    React.useImperativeHandle(forwarded, () => ref.current!, []);

    const latest = (live && own[live]) as Maker | undefined;
    return React.createElement(
      Tag as React.ElementType,
      { ...others, ...(isServer && { ...attributesOf(own, elementClass), 'defer-hydration': '' }), ref },
      children as React.ReactNode,
      adapter && React.createElement(PortalList, { portals, latest }),
    );
  });
  Wrapper.displayName = elementClass.name;
  return Wrapper as Signature;
}
