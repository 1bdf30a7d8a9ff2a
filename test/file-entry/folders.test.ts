import { expect } from '@open-wc/testing';
import { entryWith, file, fileAt, server } from './harness.js';

describe('files from a folder', () => {
  it('keep their path in the results, and send it before each file, whose name stays plain', async () => {
    const { entry, add, parts } = await entryWith(`multiple action="${(await server('echo')).url}"`);
    await add(fileAt('trip/day 1/a.txt'), file('b.txt'));
    const { files, data } = await entry.upload();
    expect(files.map(({ relativePath }) => relativePath)).to.eql(['trip/day 1/a.txt', undefined]);
    expect(data).to.eql(['ace-relative-path=trip/day 1/a.txt', 'file=<a.txt>', 'file=<b.txt>']);
    expect(parts('file-folder').map(({ textContent }) => textContent)).to.eql(['trip/day 1/']);
  });

  it('have a path that cannot lead out of a folder', async () => {
    const { form, add } = await entryWith('multiple');
    await add(fileAt('/../C:\\x/./a<b/a.txt'), fileAt('../b.txt'), fileAt('nul/\u202ecod/c.txt'));
    expect(new FormData(form).getAll('ace-relative-path')).to.eql(['C_/x/a_b/a.txt', '_nul/_cod/c.txt']);
  });

  it('are told apart by their folders, and stay in them when transformed', async () => {
    const { entry, form, add } = await entryWith('multiple');
    entry.transform = (given) => new File([given], 'a.md');
    for (const path of ['one/a.txt', 'two/a.txt', 'one/a.txt']) await add(fileAt(path));
    expect(new FormData(form).getAll('ace-relative-path')).to.eql(['two/a.md', 'one/a.md']);
  });
});
