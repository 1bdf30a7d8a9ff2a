import { expect } from '@open-wc/testing';
import { cdp, itInChromium, record, until } from '../support/user.js';
import { entryWith, file, MiB, server } from './harness.js';

const throttle = (uploadThroughput) =>
  cdp('Network.emulateNetworkConditions', { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput });

describe('progress', () => {
  itInChromium('throttling', 'shows the speed and the time left, and gives both in its event', async () => {
    const { entry, add, part } = await entryWith(`action="${(await server()).url}"`);
    const events = record(entry, 'ace-upload-progress');
    await add(file('a', 8 * MiB));
    await cdp('Network.enable');
    await throttle(200_000);
    try {
      const uploading = entry.upload();
      const { bytesPerSecond, secondsLeft, loaded, total } = await until(() =>
        events.find((event) => event.secondsLeft),
      );
      expect(secondsLeft).to.equal(Math.ceil((total - loaded) / bytesPerSecond));
      expect(part('speed').textContent).to.match(/^[\d.]+ kB\/s$/);
      expect(part('time-left').textContent).to.match(/^\d+ (sec|min) left$/);
      entry.cancel();
      await uploading;
      await entry.updateComplete;
      expect([part('speed'), part('time-left')]).to.eql([undefined, undefined]);
    } finally {
      await throttle(-1);
      await cdp('Network.disable');
    }
  });

  it('moves no row when an upload starts or ends', async () => {
    const { url, set } = await server('ours', { hold: true });
    const { entry, add, part, completion } = await entryWith(`action="${url}"`);
    const tops = [];
    const measure = () => tops.push(part('file').getBoundingClientRect().top);
    await add(file('a'));
    measure();
    void entry.upload();
    await until(() => part('progress'));
    measure();
    await Promise.all([completion(), set({ hold: false })]);
    measure();
    expect(new Set(tops).size).to.equal(1);
  });
});
