import { fixture } from '@open-wc/testing';
import '../../src/tooltip/index.js';
import { cdp, hover, moveTo, record, until } from '../support/user.js';

export const box = (element) => element.getBoundingClientRect();

/** Takes the pointer to a corner where no test puts anything. */
export const leave = () => moveTo([innerWidth - 30, 2]);

export const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

/** Puts markup on the page and drives its first tooltip, which has no delay or effect unless the markup gives one. */
export async function mount(markup, properties = {}) {
  await leave();
  const page = await fixture('<div style="padding: 60px 120px"></div>');
  page.innerHTML = markup;
  const tooltip = page.querySelector('ace-tooltip');
  for (const [name, value] of Object.entries({ 'show-delay': 0, 'hide-delay': 0, 'show-effect': 'none' })) {
    if (!tooltip.hasAttribute(name)) tooltip.setAttribute(name, value);
  }
  Object.assign(tooltip, properties);
  const [errors, shows, hides] = ['error', 'tooltip-show', 'tooltip-hide'].map((name) =>
    record(tooltip, `ace-${name}`),
  );
  await tooltip.updateComplete;
  const bubble = tooltip.shadowRoot.querySelector('[part=tooltip]');
  /** The text on the screen, or null if the tooltip is not there. */
  const text = () =>
    bubble.checkVisibility({ visibilityProperty: true })
      ? bubble
          .querySelector('slot')
          .assignedNodes()
          .map((node) => node.textContent)
          .join('')
          .trim()
      : null;
  /** Lets timers of no length, observers and rendering run, and gives what is then on the screen. */
  async function settled() {
    await nextFrame();
    await nextFrame();
    await tooltip.updateComplete;
    return text();
  }
  return {
    ...{ page, tooltip, bubble, errors, shows, hides, text, settled },
    $: (selector) => page.querySelector(selector),
    reads: (expected) => until(() => text() === expected),
    /** Hovers an element, and gives what the tooltip then says. */
    async over(element) {
      await hover(typeof element === 'string' ? page.querySelector(element) : element);
      return settled();
    },
  };
}

export const LIST = `<ul id="list" style="width: 200px; line-height: 40px">
  <li data-id="1" data-name="Ann"><b>One</b> first</li><li data-id="2" data-name="Bob">Two</li><li>Three</li></ul>`;

/** A renderer whose calls the test answers. */
export function slowRenderer() {
  const calls = [];
  const renderer = (row, context) => new Promise((resolve, reject) => calls.push({ row, ...context, resolve, reject }));
  return { calls, renderer };
}

/** The name and description that Chromium gives assistive technology for an element. */
export async function announced(element) {
  window.inspected = element;
  const { result } = await cdp('Runtime.evaluate', { expression: 'inspected' });
  const { nodes } = await cdp('Accessibility.getPartialAXTree', { objectId: result.objectId, fetchRelatives: false });
  return { name: nodes[0].name?.value, description: nodes[0].description?.value };
}
