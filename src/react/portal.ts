import { render } from 'lit';
import { isTemplateResult } from 'lit/directive-helpers.js';
import { Component, createElement, memo, Suspense, useLayoutEffect, useRef, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Rendered } from '../core/content.js';

/** What a renderer or a loader returns in React: JSX, or anything that the element itself takes. */
export type ReactContent = ReactNode | Rendered;

/** Any renderer or loader. */
export type Maker = (...args: unknown[]) => unknown;

/** What to show in one container. */
export interface Filling {
  /** `latest` is the renderer or loader that the component has now. */
  make(latest: Maker | undefined): unknown;
  fail(cause: unknown): void;
  /** Shown if it fails. */
  fallback?: string;
}

interface Props {
  filling: Filling;
  latest: Maker | undefined;
}

/** A Node or a Lit template, which React cannot show by itself. */
function Foreign({ content }: { content: unknown }): ReactNode {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => void render(content, ref.current!), [content]);
  return createElement('span', { ref, style: { display: 'contents' } });
}

function Content({ filling, latest }: Props): ReactNode {
  const content = filling.make(latest);
  return content instanceof Node || isTemplateResult(content)
    ? createElement(Foreign, { content })
    : (content as ReactNode);
}

/** Keeps one container's failure or suspense from taking the rest of the app with it. */
class Boundary extends Component<Props, { failed: boolean; tried?: Props }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  static getDerivedStateFromProps(props: Props, { tried }: { tried?: Props }) {
    return props === tried ? null : { failed: false, tried: props };
  }

  override componentDidCatch(cause: unknown): void {
    this.props.filling.fail(cause);
  }

  override render(): ReactNode {
    if (this.state.failed) return this.props.filling.fallback;
    return createElement(Suspense, null, createElement(Content, this.props));
  }
}

/** Shows React content in an element that the library owns. */
export const Portal = memo(function Portal({ container, ...props }: Props & { container: HTMLElement }) {
  return createPortal(createElement(Boundary, props), container);
});
