import { element, icon } from './dom.js';
import { highlight } from './highlight.js';
import { examplesIn } from './markup.js';

function copyButton(code) {
  const label = element('span', { 'aria-live': 'polite' }, 'Copy');
  const button = element('button', { type: 'button' }, icon('M5.5 5.5h8v8h-8zM2.5 10.5v-8h8'), label);
  let timer;
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      label.textContent = 'Copied';
    } catch {
      code.closest('details').open = true;
      getSelection().selectAllChildren(code);
      label.textContent = 'Press Ctrl+C or ⌘C';
    }
    clearTimeout(timer);
    timer = setTimeout(() => (label.textContent = 'Copy'), 3000);
  });
  return button;
}

function panel(source) {
  const code = element('code', {}, ...highlight(source));
  const scroller = element('pre', { tabindex: 0, role: 'group', 'aria-label': 'Source of the example' }, code);
  const details = element('details', { open: '' }, element('summary', {}, 'Source'), scroller);
  return element('div', { class: 'site-source' }, details, copyButton(code));
}

/** Puts each example's source under it. It comes from the file, since the examples' scripts change the live page. */
export async function showSources() {
  const sources = examplesIn(await (await fetch(location.pathname)).text());
  document.querySelectorAll('.example').forEach((example, i) => sources[i] && example.after(panel(sources[i])));
}
