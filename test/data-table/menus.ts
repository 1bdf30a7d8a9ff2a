import { sendMouse } from '@web/test-runner-commands';
import { cdp, centerOf, click, isWebKit } from '../support/user.js';

export const labelOf = (element) => element.textContent.trim().replace(/\s+/g, ' ');

/** The lines of the menu that is open. */
export const menuItems = (t) => t.$$('[role=menu]:popover-open [part=menu-item]');

export async function choose(t, label) {
  await t.set();
  await click(menuItems(t).find((item) => labelOf(item) === label));
  await t.set();
}

export async function rightClick(element) {
  // WebKitGTK's driver never lets go of the right button, which spoils every test after it.
  if (!isWebKit) return sendMouse({ type: 'click', position: centerOf(element), button: 'right' });
  element.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, composed: true }));
}

/** Needs Chromium. */
export async function tap(element) {
  const [x, y] = centerOf(element);
  await cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}
