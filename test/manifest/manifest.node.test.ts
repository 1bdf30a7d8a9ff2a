// Holds the built manifest, and what is generated from it, to the elements themselves.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { LitElement } from 'lit';
import '../../src/index.js';

const read = (file) => readFileSync(file, 'utf8');
const manifest = JSON.parse(read('custom-elements.json'));
const elements = manifest.modules.flatMap((module) => module.declarations);
const names = (items) => [...new Set(items.map((item) => item.name ?? item))].sort();
const matches = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const lacking = (wanted, present) => names(wanted).filter((name) => !names(present).includes(name));

/** The source of a family, without its comments. */
function codeOf(family) {
  const files = readdirSync(`src/${family}`, { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files.map((file) => read(`src/${family}/${file}`).replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, '')).join('\n');
}

/** Part names in templates (`part="a ${on ? 'b' : ''}"`) and in code (`cell.part = 'a'`, `part.add('a')`). */
function partsIn(code) {
  const inTemplates = matches(code, /\spart=("(?:\$\{.*?\}|[^"])*"|\$\{.*?\})/g);
  const inCode = matches(
    code,
    /(?:\.part(?:\.value)? = |\.part\.(?:add|toggle)\(|setAttribute\('part', )(['`].*?['`])/g,
  );
  const chosen = (binding) => matches(binding, /[?:] '([^']*)'/g).join(' ');
  return [...inTemplates, ...inCode].flatMap(
    (text) => text.replace(/\$\{.*?\}/g, (binding) => ` ${chosen(binding)} `).match(/[a-z][a-z-]*[a-z]/g) ?? [],
  );
}

it("gives each event's fields in the reference", () => {
  assert.match(read('docs/reference.md'), /`ace-page`.*\n.*\n {2}- `page: number`\n {2}- `pageSize: number`/);
  for (const { name, detail } of elements.flatMap(({ events }) => events)) assert.notEqual(detail.length, 0, name);
});

it('lists the seven elements and nothing else', () => {
  const tags = 'ace-column ace-data-table ace-file-entry ace-row ace-tab-pane ace-tab-set ace-tooltip';
  assert.deepEqual(elements.map((element) => element.tagName).sort(), tags.split(' '));
});

for (const { path, declarations } of manifest.modules) {
  const family = path.split('/')[1];
  const code = codeOf(family);
  const all = (key) => declarations.flatMap((element) => element[key]);

  describe(family, () => {
    it('names a module of the package that exports its classes', async () => {
      assert.ok(existsSync(path), path);
      const exported = await import(`../../src/${family}/index.js`);
      for (const { name, tagName } of declarations) assert.equal(exported[name], customElements.get(tagName));
    });

    it('lists the events that are fired, and no others', () => {
      const fired = matches(code, /\bemit\(\s*'(ace-[\w-]+)'/g);
      const typed = matches(code, /'(ace-[\w-]+)': CustomEvent/g);
      assert.deepEqual(lacking([...fired, ...typed], all('events')), []);
      const firedByCore = ['ace-error', ...(code.includes('announceContent(') ? ['ace-content'] : [])];
      assert.deepEqual(lacking(all('events'), [...matches(code, /'(ace-[\w-]+)'(?!: Custom)/g), ...firedByCore]), []);
    });

    it('lists the parts that are rendered, and no others', () => {
      assert.deepEqual(lacking(partsIn(code), all('cssParts')), []);
      assert.deepEqual(lacking(all('cssParts'), code.match(/[a-z][a-z-]+/g)), []);
    });

    it('lists the custom properties that are read, and no others', () => {
      const used = (code + read('src/core/theme.ts')).match(/--ace-[a-z-]+/g);
      assert.deepEqual(names(all('cssProperties')), names(used));
    });

    it('lists the named slots', () => {
      assert.deepEqual(lacking(matches(code, /<slot\s[^>]*?name="([\w-]+)"/g), all('slots')), []);
    });
  });
}

for (const element of elements) {
  describe(element.tagName, () => {
    const Class = customElements.get(element.tagName);

    it('lists exactly the attributes that it observes', () => {
      assert.deepEqual(names(element.attributes), names(Class.observedAttributes));
    });

    it('lists every reactive property, with its attribute', () => {
      for (const [name, { attribute = true, state }] of Class.elementProperties) {
        const listed = element.members.find((member) => member.name === name);
        if (!state)
          assert.deepEqual(
            [listed?.name, listed?.attribute],
            [name, attribute === true ? name.toLowerCase() : attribute || undefined],
          );
      }
    });

    it('lists only members that exist, are meant for users and are described', () => {
      const instance = new Class();
      const inherited = (name) => name !== 'updateComplete' && name in LitElement.prototype;
      assert.deepEqual(
        names(element.members).filter((name) => !(name in instance) || inherited(name)),
        [],
      );
      assert.deepEqual(
        names(element.members).filter((name) => ['emit', 'fail', 'track', 'parsed'].includes(name)),
        [],
      );
      const { attributes, members, events, slots, cssParts, cssProperties } = element;
      const items = [element, attributes, members, events, slots, cssParts, cssProperties].flat();
      assert.deepEqual(names(items.filter((item) => !item.description)), []);
    });

    it('reaches the editors and the reference', () => {
      const own = (items) => items.find(({ name }) => name === element.tagName);
      const json = (file) => JSON.parse(read(`dist/${file}.json`));
      const attributes = names(element.attributes);
      assert.deepEqual(names(own(json('vscode.html-custom-data').tags).attributes), attributes);
      assert.deepEqual(names(own(json('web-types').contributions.html.elements).attributes), attributes);
      assert.deepEqual(lacking(element.cssProperties, json('vscode.css-custom-data').properties), []);
      assert.deepEqual(
        lacking([...element.members, ...element.events], matches(read('docs/reference.md'), /`([\w-]+)[`(]/g)),
        [],
      );
    });
  });
}
