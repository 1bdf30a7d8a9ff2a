// What a person does, through the browser's real mouse and keyboard.
import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { nextTurn } from '../../src/data-table/model/tasks.js';

export const isChromium = navigator.userAgent.includes('Chrome/');
export const isWebKit = navigator.userAgent.includes('AppleWebKit') && !isChromium;

export function centerOf(element): [number, number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

export const moveTo = (position) => sendMouse({ type: 'move', position });
export const hover = (element) => moveTo(centerOf(element));

/** Enough for short work that a busy machine has cut into slices. What waits for the test itself is not waited for. */
const MOST_TURNS = 4;

/** On a busy machine even a short table works in slices, and a person would wait for that. Requests are not waited for. */
async function tablesAtRest() {
  const tables = () => [...document.querySelectorAll('ace-data-table')];
  const updated = Promise.all(tables().map(({ updateComplete }) => updateComplete));
  for (let turn = 0; turn < MOST_TURNS && !(await Promise.race([updated, nextTurn()])); turn++);
  await until(() =>
    tables().every(
      ({ src, dataSource, shadowRoot }) => src || dataSource || !shadowRoot?.querySelector('[role=grid][aria-busy]'),
    ),
  );
}

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export const type = (text) => sendKeys({ type: text }).then(tablesAtRest);

async function holding(keys, action) {
  for (const down of keys) await sendKeys({ down });
  await action();
  for (const up of keys) await sendKeys({ up });
  await tablesAtRest();
}

/** `click(element, 'Shift')` holds that key. */
export async function click(element, ...held) {
  // A popup whose content has changed is put in its new place just before it is painted.
  if (element.closest(':popover-open')) await painted();
  await holding(held, () => sendMouse({ type: 'click', position: centerOf(element) }));
}

/** `press('Tab', 'Control+End')` presses each in turn. */
export async function press(...chords) {
  for (const chord of chords) {
    // Firefox's driver knows the space bar only as a character.
    const keys = chord.split('+').map((key) => (key === 'Space' ? ' ' : key));
    await holding(keys.slice(0, -1), () => sendKeys({ press: keys.at(-1) }));
  }
}

/** Presses at one point, moves to another and lets go. */
export async function drag(from, to) {
  await moveTo(from);
  await sendMouse({ type: 'down' });
  await moveTo([Math.round((from[0] + to[0]) / 2), Math.round((from[1] + to[1]) / 2)]);
  await moveTo(to);
  await sendMouse({ type: 'up' });
  await tablesAtRest();
}

/** Turns the wheel where the pointer is. */
export const wheel = (deltaY, deltaX = 0) => executeServerCommand('wheel', { deltaX, deltaY });

/** Sends a DevTools command, for touch, IME, time zones and the accessibility tree. */
export const cdp = async (method, params = {}) => (await executeServerCommand('cdp', { method, params })).result;

/** A test that needs `cdp` or media emulation, which only Chromium's driver offers. `need` names what for. */
export function itInChromium(need, title, test) {
  if (isChromium) it(title, test);
  else it.skip(`${title} (this browser's driver has no ${need})`, test);
}

export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** Waits for a condition, and returns its value. */
export async function until(condition) {
  const deadline = performance.now() + 20_000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (performance.now() > deadline) throw new Error(`Never became true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

/** Collects the details of an element's events. */
export function record(target, name) {
  const details = [];
  target.addEventListener(name, (event) => details.push(event.detail));
  return details;
}
