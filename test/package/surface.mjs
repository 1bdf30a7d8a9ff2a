// Lists the public names of a built package. As a program it prints them, which is how released-surface.json is made:
//   node test/package/surface.mjs PACKAGE_FOLDER > test/package/released-surface.json
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const namesOf = (items = []) => items.map(({ name }) => name).sort();

/** For each of the package's entries, the values that it exports when it is run and the names that its types export. */
async function entriesOf(folder, exports) {
  const modules = Object.values(exports).filter((file) => file.endsWith('.js') && !file.endsWith('.min.js'));
  const typesOf = (file) => join(folder, file.replace(/\.js$/, '.d.ts'));
  const program = ts.createProgram(modules.map(typesOf), { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const entries = {};
  for (const [entry, file] of Object.entries(exports)) {
    entries[entry] = {};
    if (!modules.includes(file)) continue;
    const symbol = checker.getSymbolAtLocation(program.getSourceFile(typesOf(file)));
    entries[entry] = {
      values: Object.keys(await import(pathToFileURL(join(folder, file)))),
      declarations: namesOf(checker.getExportsOfModule(symbol)),
    };
  }
  return entries;
}

function elementsOf(manifest) {
  const elements = {};
  for (const element of manifest.modules.flatMap(({ declarations }) => declarations)) {
    elements[element.tagName] = {
      attributes: namesOf(element.attributes),
      properties: namesOf(element.members.filter(({ kind }) => kind === 'field')),
      methods: namesOf(element.members.filter(({ kind }) => kind === 'method')),
      events: namesOf(element.events),
      slots: namesOf(element.slots),
      parts: namesOf(element.cssParts),
      cssProperties: namesOf(element.cssProperties),
    };
  }
  return elements;
}

/** The names that a user of the built package in this folder can rely on. */
export async function surfaceOf(folder) {
  const read = (file) => JSON.parse(readFileSync(join(folder, file), 'utf8'));
  const { exports, customElements } = read('package.json');
  return { entries: await entriesOf(folder, exports), elements: elementsOf(read(customElements)) };
}

if (process.argv[1] === import.meta.filename) console.log(JSON.stringify(await surfaceOf(resolve(process.argv[2]))));
