import { expect, fixture } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { registerTranslation } from '../../src/file-entry/index.js';
import { cdp, click, focused, hover, itInChromium, press, record, until } from '../support/user.js';
import { drive, entryWith, file, transferOf } from './harness.js';

/** Counts openings of the picker, without letting a dialog appear. */
function watchPicker(entry) {
  const openings = [];
  entry.shadowRoot.querySelector('input').addEventListener('click', (event) => openings.push(event.preventDefault()));
  return openings;
}

describe('the list of files', () => {
  it('adds what is picked, and queues a file again after it was removed', async () => {
    const { entry, rows, click } = await entryWith('multiple');
    const changes = record(entry, 'ace-files-change');
    const input = entry.shadowRoot.querySelector('input');
    const [a, b] = [file('a.txt'), file('b.txt')];
    const pick = (picked) => {
      input.files = transferOf(picked).files;
      input.dispatchEvent(new Event('change'));
      return entry.updateComplete;
    };
    await pick(a);
    await pick(b);
    await click('remove-button');
    expect(input.value).to.equal('');
    await pick(a);
    await pick(a);
    expect(rows()).to.eql(['b.txt: Ready', 'a.txt: Ready']);
    expect(changes.map(({ files }) => files.length)).to.eql([1, 2, 1, 2, 2]);
  });

  it('opens the picker by mouse, keyboard and label, but not while disabled', async () => {
    const page = await fixture(
      '<fieldset><label for="cv">CV</label><ace-file-entry id="cv"></ace-file-entry></fieldset>',
    );
    const { entry, part } = drive(page.lastElementChild);
    await entry.updateComplete;
    const openings = watchPicker(entry);
    await click(part('add-button'));
    entry.focus();
    await press('Enter', 'Space');
    await click(page.firstElementChild);
    expect(openings).to.have.length(4);
    page.disabled = true;
    await until(() => part('add-button').disabled);
    await click(page.firstElementChild);
    expect(openings).to.have.length(4);
  });

  it('opens the picker once inside a label, and not for its other buttons', async () => {
    const label = await fixture('<label>CV <ace-file-entry></ace-file-entry></label>');
    const { entry, add, click } = drive(label.firstElementChild);
    await add(file('a.txt'));
    const openings = watchPicker(entry);
    await click('add-button');
    await click('remove-button');
    expect([openings.length, entry.files.length]).to.eql([1, 0]);
  });

  it('takes a drop, unless disabled, and leaves dragged text alone', async () => {
    const { entry, part, rows } = await entryWith('multiple');
    const drop = async (dataTransfer) => {
      const event = Object.defineProperty(
        new Event('drop', { bubbles: true, composed: true, cancelable: true }),
        'dataTransfer',
        { value: dataTransfer },
      );
      part('drop-zone').dispatchEvent(event);
      await entry.updateComplete;
      return event.defaultPrevented;
    };
    expect(await drop(transferOf(file('a.txt'), file('b.txt')))).to.be.true;
    expect(await drop(transferOf())).to.be.false;
    entry.disabled = true;
    await entry.updateComplete;
    await drop(transferOf(file('c.txt')));
    expect(rows()).to.eql(['a.txt: Ready', 'b.txt: Ready']);
  });

  it('takes a paste while it has the focus', async () => {
    const { entry, rows } = await entryWith('multiple');
    const paste = (name) => {
      document.body.dispatchEvent(
        Object.assign(new Event('paste', { bubbles: true }), { clipboardData: transferOf(file(name)) }),
      );
      return entry.updateComplete;
    };
    await paste('elsewhere.txt');
    entry.focus();
    await paste('here.txt');
    expect(rows()).to.eql(['here.txt: Ready']);
  });

  it('holds one file without multiple, and says so when given more', async () => {
    const { add, rows, message } = await entryWith();
    await add(file('a.txt'));
    await add(file('b.txt'), file('c.txt'));
    expect(rows()).to.eql(['b.txt: Ready']);
    expect(message()).to.equal('c.txt: Too many files: the limit is 1');
  });

  it('takes the file that it accepts when given several without multiple', async () => {
    const { add, rows, message, entry } = await entryWith('accept=".pdf"');
    await add(file('a.txt'), file('b.pdf'));
    expect([rows(), message()]).to.eql([['b.pdf: Ready'], 'a.txt: Not an accepted type: use .pdf']);
    expect(entry.checkValidity()).to.be.true;
    await add(file('c.txt'), file('d.txt'));
    expect(rows()).to.eql(['c.txt: Not an accepted type: use .pdf']);
  });

  it('removes no other file when the list moves between a press and its release', async () => {
    const { entry, add, parts, rows } = await entryWith('multiple');
    await add(file('a'), file('b'), file('c'));
    await hover(parts('remove-button')[1]);
    await sendMouse({ type: 'down' });
    entry.removeFile(entry.files[0]);
    await entry.updateComplete;
    await sendMouse({ type: 'up' });
    await entry.updateComplete;
    expect(rows()).to.include('c: Ready');
  });

  it('keeps a size on one line however narrow it is', async () => {
    const { entry, add, part } = await entryWith();
    await add(file('a', 1500));
    const { offsetHeight } = part('file-size');
    entry.style.width = '140px';
    expect(part('file-size').offsetHeight).to.equal(offsetHeight);
  });

  it('asks the picker for the camera', async () => {
    const { entry } = await entryWith('accept="image/*" capture="user"');
    const input = entry.shadowRoot.querySelector('input');
    const seen = [input.getAttribute('capture')];
    for (const capture of [true, false, 'environment', undefined]) {
      entry.capture = capture;
      await entry.updateComplete;
      seen.push(input.getAttribute('capture'));
    }
    expect(seen).to.eql(['user', '', null, 'environment', null]);
  });

  it('shows a name as text, a size, and a thumbnail that is freed with its row', async () => {
    const { entry, add, part, parts } = await entryWith('multiple');
    const png = await new Promise((done) => document.createElement('canvas').toBlob(done));
    await add(file('<img src=x>.txt', 1500), file('a.png', png, 'image/png'), file('broken.png', 'x', 'image/png'));
    expect(part('file-name').textContent).to.equal('<img src=x>.txt');
    expect(part('file-size').textContent).to.equal('1.5 kB');
    await until(() => parts('thumbnail').length === 1 && part('thumbnail').naturalWidth);
    const { src } = part('thumbnail');
    entry.removeFile(entry.files[1]);
    expect(
      await fetch(src).then(
        () => 'alive',
        () => 'freed',
      ),
    ).to.equal('freed');
  });

  it('refuses what is not a list of files', async () => {
    const { entry } = await entryWith();
    for (const wrong of [file('a'), ['a.txt'], [new Blob()]])
      expect(() => entry.addFiles(wrong)).to.throw('list of File objects');
  });
});

describe('quotas', () => {
  it('lists each refused file with its reason, names it in a message, and is invalid until it is removed', async () => {
    const { entry, add, rows, message, click } = await entryWith(
      'multiple accept=".txt" max-file-size="1kB" max-total-size="1500"',
    );
    await add(file('a.txt', 1000), file('big.txt', 1001), file('b.exe'), file('c.txt', 501));
    const problems = [
      'big.txt: Larger than the limit of 1 kB',
      'b.exe: Not an accepted type: use .txt',
      'c.txt: Over the total limit of 1.5 kB',
    ];
    expect(rows()).to.eql(['a.txt: Ready', ...problems]);
    expect(message()).to.equal(problems.join('\n'));
    await click('dismiss-button');
    expect([message(), entry.validationMessage]).to.eql([undefined, problems[0]]);
    for (const refused of entry.files.slice(1)) entry.removeFile(refused);
    expect(entry.checkValidity()).to.be.true;
  });

  it('makes room when a file is removed or a quota is raised', async () => {
    const { entry, add, rows, click } = await entryWith('multiple max-file-count="1"');
    await add(file('a'), file('b'), file('c'));
    await click('remove-button');
    expect(rows()).to.eql(['b: Ready', 'c: Too many files: the limit is 1']);
    entry.maxFileCount = 2;
    expect(entry.checkValidity()).to.be.true;
  });

  it('reports a size that it cannot read', async () => {
    const { entry } = await entryWith();
    const errors = record(entry, 'ace-error');
    entry.maxFileSize = 'ten megs';
    await entry.updateComplete;
    expect(errors.map(({ message }) => message)).to.eql([
      '<ace-file-entry>: "ten megs" is not a size. Write it like 10MB.',
    ]);
  });
});

describe('language and access', () => {
  it('takes its strings from the element, then from the language', async () => {
    registerTranslation('de', { fileEntry: { addFiles: 'Hinzufügen', 'max-file-size-exceeded': 'Über {limit}' } });
    const { entry, add, part, message } = await entryWith(
      `multiple lang="de" max-file-size="1500" strings='{"fileStatus":"{name} – {status}"}'`,
    );
    await add(file('a', 2000));
    expect(part('add-button').textContent.trim()).to.equal('Hinzufügen');
    expect(message()).to.match(/^a – Über 1,5\skB$/);
    expect(entry.validationMessage).to.equal(message());
  });

  it('keeps the focus inside as rows are removed by keyboard, and announces what is left', async () => {
    const { entry, add, part, announced } = await entryWith('multiple');
    await add(file('a'), file('b'));
    entry.focus();
    await press('Tab', 'Enter');
    expect([focused().getAttribute('aria-label'), announced()]).to.eql(['Remove b', 'Files: 1']);
    await press('Enter');
    expect(focused() === part('add-button')).to.be.true;
  });

  it('has no axe findings', async () => {
    const { form, add } = await entryWith('multiple label="Files" action="/" max-file-size="5"');
    await add(file('a'), file('too large'));
    await expect(form).to.be.accessible();
  });

  itInChromium(
    'accessibility tree',
    'is a group named by either kind of label, whose button says what is wrong',
    async () => {
      const page = await fixture(
        '<div><label for="cv">Your CV</label><ace-file-entry id="cv" required></ace-file-entry><ace-file-entry label="Photo"></ace-file-entry></div>',
      );
      await page.lastElementChild.updateComplete;
      const { nodes } = await cdp('Accessibility.getFullAXTree');
      const withRole = (role) => nodes.filter((node) => node.role?.value === role);
      expect(withRole('group').map(({ name }) => name.value)).to.eql(['Your CV', 'Photo']);
      expect(withRole('button').map(({ description }) => description?.value)).to.eql(['Add a file.', undefined]);
    },
  );
});
