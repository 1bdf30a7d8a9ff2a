import { sendMouse } from '@web/test-runner-commands';
import { cdp, centerOf, click } from '../support/user.js';

export const labelOf = (element) => element.textContent.trim().replace(/\s+/g, ' ');

/** The lines of the menu that is open. */
export const menuItems = (t) => t.$$('[role=menu]:popover-open [part=menu-item]');

export async function choose(t, label) {
  await t.set();
  await click(menuItems(t).find((item) => labelOf(item) === label));
  await t.set();
}

export const rightClick = (element) => sendMouse({ type: 'click', position: centerOf(element), button: 'right' });

/** Needs Chromium. */
export async function tap(element) {
  const [x, y] = centerOf(element);
  await cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}
