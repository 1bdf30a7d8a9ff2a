import { expect } from '@open-wc/testing';
import { emulateMedia } from '@web/test-runner-commands';
import { click, itInChromium, type } from '../support/user.js';
import { mount, pane } from './harness.js';

const NAMES = 'blind bounce clip drop fade fold highlight puff pulsate scale shake slide'.split(' ');
const look = (element) => {
  const { maskSize, maskPosition, translate, scale, opacity, backgroundColor } = getComputedStyle(element);
  return [maskSize, maskPosition, translate, scale, opacity, backgroundColor].join();
};

describe('show effects', () => {
  it('each look different on the way, and leave nothing behind', async () => {
    const tabs = await mount('show-effect="fade" show-effect-length="60000"');
    expect(tabs.set.shadowRoot.getAnimations()).to.eql([]);
    const rest = look(tabs.panel());
    const looks = new Set([rest]);
    for (const [i, name] of NAMES.entries()) {
      Object.assign(tabs.set, { showEffect: name, selectedIndex: (i + 1) % 3 });
      await tabs.set.updateComplete;
      const [animation] = tabs.panel().getAnimations();
      expect(animation.effect.getTiming().duration).to.equal(60000);
      animation.currentTime = 10000;
      looks.add(look(tabs.panel()));
      animation.finish();
      expect(look(tabs.panel())).to.equal(rest);
    }
    expect([looks.size, tabs.errors]).to.eql([13, []]);
  });

  it('take a click and keys in a part that is still covered', async () => {
    const tabs = await mount('show-effect="blind" show-effect-length="600000"', pane('a') + pane('b', '', '<input>'));
    await tabs.choose('b');
    await click(tabs.set.querySelector('input'));
    await type('now');
    expect([tabs.set.querySelector('input').value, tabs.panel().getAnimations().length]).to.eql(['now', 1]);
  });

  it('play the app’s keyframes, one effect at a time, and report broken ones', async () => {
    const tabs = await mount('show-effect-length="60000"');
    tabs.set.showEffect = [{ opacity: 0.25 }, { opacity: 1 }];
    await tabs.choose('b', 'c');
    expect(tabs.set.shadowRoot.getAnimations().map(({ effect }) => +effect.getKeyframes()[0].opacity)).to.eql([0.25]);
    tabs.set.showEffect = [{ offset: 2 }];
    await tabs.choose('a');
    expect(tabs.shown()).to.equal('a');
    expect(tabs.errors[0].message).to.contain('the effect cannot play');
  });

  itInChromium('media emulation', 'are off under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const tabs = await mount('show-effect="slide" show-effect-length="60000"');
    await tabs.choose('b');
    const playing = tabs.set.shadowRoot.getAnimations();
    await emulateMedia({ reducedMotion: 'no-preference' });
    expect([tabs.shown(), playing]).to.eql(['b', []]);
  });
});
