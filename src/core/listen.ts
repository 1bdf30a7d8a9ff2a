/** Listens for space-separated event types until the signal aborts. It captures, so `stopPropagation` hides nothing. */
export function listen<E extends Event>(
  target: EventTarget | null | undefined,
  types: string,
  listener: (event: E) => void,
  signal?: AbortSignal,
): void {
  for (const type of types.split(' ')) {
    target?.addEventListener(type, listener as EventListener, { capture: true, signal });
  }
}
