import { detailReader } from './event-details.mjs';
import { membersOf, oneLine } from './members.mjs';
import { DEFER_HYDRATION, ERROR_EVENT, themeProperties, UPDATE_COMPLETE } from './shared.mjs';

const FAMILIES = ['data-table', 'tooltip', 'file-entry', 'tab-set'];

const tidy = (items = []) => items.map((item) => ({ ...item, description: oneLine(item.description) }));
const withShared = (own, shared) => [...own, ...shared.filter(({ name }) => !own.some((item) => item.name === name))];

function describe(analyzed, { members, attributes, themed }, detailOf) {
  return {
    kind: 'class',
    name: analyzed.name,
    tagName: analyzed.tagName,
    customElement: true,
    description: oneLine(analyzed.description),
    superclass: { name: 'LitElement', package: 'lit' },
    attributes: [...attributes, DEFER_HYDRATION],
    members: withShared(members, [UPDATE_COMPLETE]),
    // The analyzer also guesses events from `dispatchEvent` calls. The public ones are those with a `@fires`.
    events: withShared(
      tidy(analyzed.events).filter((event) => event.description),
      [ERROR_EVENT],
    ).map((event) => ({ ...event, detail: detailOf(event) })),
    slots: tidy(analyzed.slots),
    cssParts: tidy(analyzed.cssParts),
    cssProperties: withShared(tidy(analyzed.cssProperties), themed ? themeProperties() : []),
  };
}

/** A family's built entry, which exports and registers its elements. The one it is named for comes first. */
function entryOf(family, elements) {
  const path = `dist/${family}/index.js`;
  const rank = ({ tagName }) => (tagName === `ace-${family}` ? '' : tagName);
  const declarations = elements.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: path } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  return { kind: 'javascript-module', path, declarations, exports };
}

/** Analyzer settings that make the manifest list the elements as users see them, and nothing else. */
export function publicApi() {
  const classes = new Map();
  let checker, detailOf;
  return {
    overrideModuleCreation({ ts, globs }) {
      const options = {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.NodeNext,
        strict: true,
        experimentalDecorators: true,
        types: [],
      };
      const program = ts.createProgram(globs, options);
      checker = program.getTypeChecker();
      detailOf = detailReader(program);
      return globs.toSorted().map((file) => program.getSourceFile(file));
    },
    plugins: [
      {
        name: 'public-api',
        analyzePhase({ ts, node }) {
          if (!ts.isClassDeclaration(node) || !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'tag'))
            return;
          const styles = node.members.find((member) => member.name?.getText() === 'styles');
          classes.set(node.name.text, { ...membersOf(checker, node), themed: /\btheme\b/.test(styles?.getText()) });
        },
        packageLinkPhase({ customElementsManifest: manifest }) {
          const elementsOf = (family) =>
            manifest.modules
              .filter(({ path }) => path.includes(`src/${family}/`))
              .flatMap(({ declarations }) => declarations.filter(({ name }) => classes.has(name)))
              .map((analyzed) => describe(analyzed, classes.get(analyzed.name), detailOf));
          manifest.modules = FAMILIES.map((family) => entryOf(family, elementsOf(family)));
        },
      },
    ],
  };
}
