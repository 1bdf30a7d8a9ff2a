/** Up to this many cells are copied during the key press, which works on any page. */
export const FEW_CELLS = 5000;

/** What is on the clipboard. */
export interface Flavours {
  text: string;
  html?: string;
}

export function fillEvent(event: ClipboardEvent, { text, html }: Flavours): void {
  event.clipboardData!.setData('text/plain', text);
  if (html) event.clipboardData!.setData('text/html', html);
  event.preventDefault();
}

/** Goes through a copy event, which needs no secure context, but works only just after the user has done something. */
export function putNow(flavours: Flavours): boolean {
  let isDone = false;
  const onCopy = (event: ClipboardEvent) => {
    fillEvent(event, flavours);
    isDone = true;
  };
  addEventListener('copy', onCopy, { capture: true, once: true });
  document.execCommand('copy');
  removeEventListener('copy', onCopy, true);
  return isDone;
}

/** Has to be called during the key press, which is when Safari wants to be asked. */
export async function putWhenReady(ready: Promise<Flavours>, hasHtml: boolean): Promise<void> {
  if (!navigator.clipboard?.write) {
    if (!putNow(await ready)) throw new Error('the browser did not allow it');
    return;
  }
  const blobOf = (type: string, flavour: keyof Flavours) => ready.then((all) => new Blob([all[flavour]!], { type }));
  const blobs = {
    'text/plain': blobOf('text/plain', 'text'),
    ...(hasHtml && { 'text/html': blobOf('text/html', 'html') }),
  };
  // The cells' own failure comes first, since the browser's does not say what it was.
  await Promise.all([...Object.values(blobs), navigator.clipboard.write([new ClipboardItem(blobs)])]);
}
