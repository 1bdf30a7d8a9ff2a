import { expect } from '@open-wc/testing';
import { emulateMedia } from '@web/test-runner-commands';
import { centerOf, itInChromium, until, wheel } from '../support/user.js';
import { box, mount } from './harness.js';

const at = (position, attributes = '', text = 'A few words to read') =>
  mount(`<p id="p" style="position: fixed; margin: 0; width: 100px; height: 40px; ${position}">P</p>
    <ace-tooltip for="p" open ${attributes}>${text}</ace-tooltip>`);

function expectInView(element) {
  const { left, top, right, bottom } = box(element);
  expect(Math.min(left, top, innerWidth - right, innerHeight - bottom)).to.be.at.least(0);
}

describe('placement', () => {
  for (const dir of ['ltr', 'rtl']) {
    it(`takes each side at its offset, with the arrow on the target’s middle (${dir})`, async () => {
      const tip = await at('left: 300px; top: 200px', `dir="${dir}" offset="12" speech-bubble`);
      const facing = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' };
      for (const [side, edge] of Object.entries(facing)) {
        tip.tooltip.placement = `${side}-start`;
        await tip.tooltip.updateComplete;
        const outward = side === 'top' || side === 'left' ? -12 : 12;
        expect(box(tip.bubble)[edge] - box(tip.$('p'))[side]).to.be.closeTo(outward, 1);
        const along = side === 'top' || side === 'bottom' ? 0 : 1;
        const arrow = centerOf(tip.bubble.querySelector('[part=arrow]'));
        expect(arrow[along]).to.be.closeTo(centerOf(tip.$('p'))[along], 2);
        expect(arrow[1 - along]).to.be.closeTo(box(tip.bubble)[edge], 2);
      }
    });
  }

  for (const position of ['left: -60px; top: -20px', 'right: -60px; bottom: -20px']) {
    it(`is wholly in view for a half-visible target at ${position}`, async () => {
      const tip = await at(position, '', 'Long words. '.repeat(400));
      for (const placement of ['top', 'bottom-end', 'left', 'right-start']) {
        tip.tooltip.placement = placement;
        expect(await tip.settled()).to.contain('Long');
        expectInView(tip.bubble);
      }
    });
  }

  it('flips where there is no room', async () => {
    const tip = await at('left: 300px; top: 5px');
    expect(box(tip.bubble).top).to.be.closeTo(53, 1);
  });

  const scrolling = (attributes = '') =>
    mount(`<div style="height: 200px; overflow: auto; transform: scale(1)"><p id="p" style="margin: 100px 0 900px">P</p>
      <ace-tooltip for="p" ${attributes}>Tip</ace-tooltip></div>`);

  it('follows a target that scrolls, and is not seen while the target is not', async () => {
    const tip = await scrolling('open');
    tip.$('div').scrollTop = 90;
    await until(() => Math.abs(box(tip.$('p')).top - box(tip.bubble).bottom - 8) < 1);
    expect(document.elementFromPoint(...centerOf(tip.bubble)) === tip.tooltip).to.equal(true);
    tip.$('div').scrollTop = 500;
    await tip.reads(null);
    tip.$('div').scrollTop = 0;
    await tip.reads('Tip');
  });

  it('hands the wheel to what the target scrolls in', async () => {
    const tip = await scrolling();
    await tip.over('p');
    await tip.over(tip.bubble);
    await wheel(60);
    await until(() => tip.$('div').scrollTop > 0);
  });
});

describe('effects', () => {
  const effect = (name) =>
    at(
      'left: 300px; top: 200px',
      `show-effect="${name}" hide-effect="${name}" show-effect-length="50000" hide-effect-length="60000"`,
    );
  const lengths = (tip) => tip.bubble.getAnimations().map(({ effect }) => effect.getTiming().duration);

  for (const [name, property] of Object.entries({ fade: 'opacity', slide: 'translate', grow: 'scale' })) {
    it(`${name} plays on showing, and on hiding before the box goes`, async () => {
      const tip = await effect(name);
      const early = getComputedStyle(tip.bubble)[property];
      expect(lengths(tip)).to.eql([50000]);
      tip.bubble.getAnimations()[0].finish();
      expect(getComputedStyle(tip.bubble)[property]).not.to.equal(early);
      tip.tooltip.hide();
      expect([lengths(tip), tip.tooltip.open, !!tip.text()]).to.eql([[60000], false, true]);
      tip.bubble.getAnimations()[0].finish();
      await tip.reads(null);
    });
  }

  it('opens again in the middle of hiding', async () => {
    const tip = await effect('fade');
    tip.tooltip.hide();
    await tip.tooltip.show();
    expect([lengths(tip), !!tip.text()]).to.eql([[50000], true]);
  });

  itInChromium('media emulation', 'are off under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const tip = await effect('grow');
    const playing = lengths(tip);
    tip.tooltip.hide();
    const text = tip.text();
    await emulateMedia({ reducedMotion: 'no-preference' });
    expect([playing, text]).to.eql([[], null]);
  });
});
