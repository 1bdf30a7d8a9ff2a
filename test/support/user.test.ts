// The other tests mean nothing in a browser where these do not hold.
import { expect, fixture, html } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { centerOf, click, drag, focused, hover, moveTo, press, type, until, wheel } from './user.js';

function listen(target, name, read) {
  const seen = [];
  target.addEventListener(name, (event) => seen.push(event.isTrusted && read(event)));
  return seen;
}

describe('real input', () => {
  it('starts with the focus, in a viewport of 800 by 600', async () => {
    await until(() => document.hasFocus());
    expect([innerWidth, innerHeight]).to.eql([800, 600]);
  });

  it('hovers and leaves', async () => {
    const button = await fixture(html`<button>One</button>`);
    await hover(button);
    await until(() => button.matches(':hover'));
    await moveTo([400, 400]);
    await until(() => !button.matches(':hover'));
  });

  it('holds keys during a click, and lets them go', async () => {
    const button = await fixture(html`<button>One</button>`);
    const clicks = listen(button, 'click', (event) => [event.shiftKey, event.ctrlKey]);
    await click(button, 'Shift');
    await click(button, 'Control', 'Shift');
    await click(button);
    expect(clicks).to.eql([
      [true, false],
      [true, true],
      [false, false],
    ]);
  });

  it('never takes two clicks for a double click', async () => {
    const button = await fixture(html`<button>One</button>`);
    const counts = listen(button, 'click', (event) => event.detail);
    await click(button);
    await click(button);
    expect(counts).to.eql([1, 1]);
  });

  it('types capitals, signs and accents, and edits with chords', async () => {
    const input = await fixture(html`<input />`);
    await click(input);
    await type('Zoë 1,5_% @Größe 報');
    expect(input.value).to.equal('Zoë 1,5_% @Größe 報');
    await press('Control+a', 'x', 'Space', 'y', 'Home', 'Delete', 'End', 'Backspace');
    expect(input.value).to.equal(' ');
  });

  it('presses named keys under their own names', async () => {
    const button = await fixture(html`<button>One</button>`);
    const names = [
      'Enter',
      'Escape',
      'F2',
      'PageUp',
      'PageDown',
      'ArrowLeft',
      'ArrowRight',
      'ArrowUp',
      'ArrowDown',
      ' ',
    ];
    const keys = listen(button, 'keydown', (event) => event.key);
    const chords = listen(button, 'keydown', (event) => event.key === 'End' && event.ctrlKey && event.shiftKey);
    button.focus();
    await press(...names);
    expect(keys).to.eql(names);
    await press('Control+Shift+End');
    expect(chords.at(-1)).to.be.true;
  });

  it('tabs forwards and back', async () => {
    const { children } = await fixture(html`<p><input /><button>One</button><a href="#two">Two</a></p>`);
    children[0].focus();
    await press('Tab', 'Tab');
    expect(focused()).to.equal(children[2]);
    await press('Shift+Tab');
    expect(focused()).to.equal(children[1]);
  });

  it('drags with the button down and the pointer captured', async () => {
    const handle = await fixture(html`<button>One</button>`);
    handle.addEventListener('pointerdown', (event) => handle.setPointerCapture(event.pointerId));
    const moves = listen(handle, 'pointermove', (event) => [event.clientX, event.buttons]);
    const ends = listen(handle, 'pointerup', (event) => [event.clientX, event.clientY]);
    await drag(centerOf(handle), [300, 200]);
    expect(moves).to.deep.include([300, 1]);
    expect(ends).to.eql([[300, 200]]);
  });

  it('scrolls what is under the pointer by the distance asked for', async () => {
    const box = await fixture(
      '<div style="width: 200px; height: 200px; overflow: auto"><div style="width: 4000px; height: 4000px"></div></div>',
    );
    await hover(box);
    for (const [deltaY, deltaX, top, left] of [
      [120, 0, 120, 0],
      [120, 0, 240, 0],
      [-80, 0, 160, 0],
      [0, 120, 160, 120],
      [1000, 0, 1160, 120],
    ]) {
      await wheel(deltaY, deltaX);
      await until(() => box.scrollTop === top && box.scrollLeft === left).catch(() => {});
      expect([box.scrollTop, box.scrollLeft]).to.eql([top, left]);
    }
  });

  it('resizes the viewport', async () => {
    await setViewport({ width: 375, height: 500 });
    await until(() => innerWidth === 375 && innerHeight === 500);
    await setViewport({ width: 800, height: 600 });
  });
});
