// Writes the editors' completion data and the API reference, from custom-elements.json.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { vscodeCssData, vscodeHtmlData, webTypes } from './editors.mjs';
import { reference } from './reference.mjs';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

async function write(filepath, text) {
  mkdirSync(dirname(filepath), { recursive: true });
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

const project = read('package.json');
const elements = read(project.customElements).modules.flatMap(({ path, declarations }) =>
  declarations.map((element) => ({ ...element, entry: `${project.name}/${path.split('/')[1]}` })),
);

await write('dist/vscode.html-custom-data.json', JSON.stringify(vscodeHtmlData(elements)));
await write('dist/vscode.css-custom-data.json', JSON.stringify(vscodeCssData(elements)));
await write(project['web-types'], JSON.stringify(webTypes(elements, project)));
await write('docs/reference.md', reference(elements));
