import { create } from '../../grid/dom.js';

/** A frame must stay until its reply begins, and nothing says when that is. */
const FRAME_LIFE_MS = 600_000;

/** Why a frame shows a page, where a file would have left it blank. Undefined while it is blank. */
function refusalIn({ contentDocument: page }: HTMLIFrameElement): string | undefined {
  if (page?.URL === 'about:blank') return undefined;
  try {
    const { error, message } = JSON.parse(page!.querySelector('pre')!.textContent!);
    if (typeof (error ?? message) === 'string') return error ?? message;
  } catch {
    // It is no JSON, or is of another origin.
  }
  return 'the server sent no file';
}

/**
 * Has the browser fetch a file by itself, so that it goes straight to disk: by a POST of `fields`, or else by a GET.
 * `onRefusal` is called if the reply turns out to be no file.
 */
export function downloadInFrame(
  url: URL,
  fields: Record<string, string> | undefined,
  onRefusal: (cause: Error) => void,
): void {
  const frame = create('iframe', { name: `ace-download-${Math.random()}`, hidden: true });
  frame.addEventListener('load', () => {
    const refusal = refusalIn(frame);
    if (!refusal) return;
    frame.remove();
    onRefusal(new Error(refusal));
  });
  if (!fields) frame.src = url.href;
  document.body.append(frame);
  setTimeout(() => frame.remove(), FRAME_LIFE_MS);
  if (!fields) return;

  const form = create('form', { method: 'post', action: url.href, target: frame.name, acceptCharset: 'utf-8' });
  // A field may have the name of any of the form's methods.
  const { submit, remove } = form;
  form.append(...Object.entries(fields).map(([name, value]) => create('input', { type: 'hidden', name, value })));
  document.body.append(form);
  submit.call(form);
  remove.call(form);
}
