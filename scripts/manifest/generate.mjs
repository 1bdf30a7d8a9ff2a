// Writes the editors' completion data and the API reference, from custom-elements.json.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { vscodeCssData, vscodeHtmlData, webTypes } from './editors.mjs';
import { reference } from './reference.mjs';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

async function write(filepath, text) {
  mkdirSync(dirname(filepath), { recursive: true });
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

/** A family's strings belong to the element that it is named for. */
async function withStrings(element) {
  const file = new URL(`../../dist/${element.tagName.replace('ace-', '')}/strings.js`, import.meta.url);
  return { ...element, strings: existsSync(file) ? (await import(file)).defaults : {} };
}

const project = read('package.json');
const elements = read(project.customElements).modules.flatMap(({ path, declarations }) =>
  declarations.map((element) => ({ ...element, entry: `${project.name}/${path.split('/')[1]}` })),
);

await write('dist/vscode.html-custom-data.json', JSON.stringify(vscodeHtmlData(elements)));
await write('dist/vscode.css-custom-data.json', JSON.stringify(vscodeCssData(elements)));
await write(project['web-types'], JSON.stringify(webTypes(elements, project)));
await write('docs/reference.md', reference(await Promise.all(elements.map(withStrings))));
