import { join, posix, relative, resolve } from 'node:path';
import ts from 'typescript';
import { shortNames } from './properties.mjs';
import { applyEdits } from './syntax.mjs';

const ROOT = join(import.meta.dirname, '../..');
const SOURCE = join(ROOT, 'src');
const HELPER = join(import.meta.dirname, 'decorate.js');

/**
 * Modules that go first, in this order, so that like text is within the 32 kB that gzip looks back. Loading them
 * must have no effect that another module depends on without importing them.
 */
const FIRST = [
  /^@floating-ui/,
  /\/(styles|theme)\b/,
  /^core\/(?!strings)/,
  /\/model\//,
  /^data-table\/view/,
  /^data-table\/(column|row|data-table)\.js/,
  /\/(strings|reasons)\.js/,
  /^tooltip\//,
];

/** A file's text with its identifiers renamed. `{ key }` is spelled out, since the variable keeps its name. */
export function renamedText(file, names) {
  const edits = [];
  for (const [node, name] of names) {
    if (node.getSourceFile() !== file) continue;
    const { parent } = node;
    const isShorthand =
      ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName);
    edits.push({ start: node.getStart(), end: node.end, text: isShorthand ? `${name}: ${node.text}` : name });
  }
  return applyEdits(file.text, edits);
}

/** Makes one call of the calls with which tsc decorates a class's members. */
function mergeDecorators(code, path) {
  const call = /__decorate\(\[\s*(.+)\s*\], (\w+)\.prototype, ("\w+"), .+;\s*/g;
  const merged = code.replace(
    new RegExp(`(?:${call.source})+`, 'g'),
    (calls, decorator, owner) => `decorate(${owner}, {${calls.replace(call, '$3: $1,')}});\n`,
  );
  if (merged.includes('__decorate')) throw new Error(`${path}: the script allows one decorator a member, on one line.`);
  return merged === code ? code : `import { decorate } from ${JSON.stringify(HELPER)};\n${merged}`;
}

/** The JavaScript of each module, by its path in dist/. The first of the `roots` exports the public API. */
function compile(roots) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const options = { ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options, types: [] };
  const paths = roots.map((root) => join(SOURCE, root));
  const program = ts.createProgram(paths, options);
  const names = shortNames(program, paths[0]);
  const compilerOptions = { ...options, module: ts.ModuleKind.ES2022, noEmitHelpers: true, removeComments: true };
  const modules = new Map();
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile) continue;
    const path = relative(SOURCE, file.fileName).replaceAll('\\', '/').replace(/ts$/, 'js');
    // Native class fields are shorter, but would hide the accessors that decorators make.
    const useDefineForClassFields = !file.text.includes('@property(');
    const { outputText } = ts.transpileModule(renamedText(file, names), {
      compilerOptions: { ...compilerOptions, useDefineForClassFields },
    });
    modules.set(path, mergeDecorators(outputText, file.fileName));
  }
  return modules;
}

/** The modules and the packages that a module imports, at any depth. */
function importsOf(path, modules, found = new Set()) {
  for (const { fileName } of ts.preProcessFile(modules.get(path) ?? '').importedFiles) {
    const imported = fileName.startsWith('.') ? posix.join(path, '..', fileName) : fileName;
    if (!found.has(imported)) importsOf(imported, modules, found.add(imported));
  }
  return found;
}

const compiled = new Map();

/**
 * A Rollup plugin that puts, in place of each module that tsc has emitted, the same module compiled from src/ with
 * short names for its internal properties. `roots` are paths in src/ from which all the script's modules are reached.
 */
export function withShortProperties(roots) {
  let modules, entry, dist;
  return {
    name: 'short-properties',
    buildStart({ input }) {
      if (!compiled.has(`${roots}`)) compiled.set(`${roots}`, compile(roots));
      modules = compiled.get(`${roots}`);
      const file = resolve(input[0]).replaceAll('\\', '/');
      [entry] = [...modules.keys()].filter((path) => file.endsWith(`/${path}`)).sort((a, b) => b.length - a.length);
      dist = file.slice(0, -entry.length);
    },
    load(id) {
      const path = relative(dist, id).replaceAll('\\', '/');
      if (id === HELPER || path.includes('node_modules/')) return null;
      if (!modules.has(path)) this.error(`${path} is not reached from ${roots.join(' or ')}. Add it to the roots.`);
      if (path !== entry) return modules.get(path);
      const imports = [...importsOf(entry, modules)].sort();
      const first = FIRST.flatMap((pattern) => imports.filter((each) => pattern.test(each)));
      const lines = first.map((each) => `import ${JSON.stringify(modules.has(each) ? dist + each : each)};\n`);
      return lines.join('') + modules.get(path);
    },
  };
}
