// Completion data for editors, from the manifest's elements.

/** The keywords of a type such as `'top' | 'bottom'`. */
const keywordsOf = ({ text }) => (/^'[^']*'( \| '[^']*')*$/.test(text) ? text.slice(1, -1).split("' | '") : []);

const withDefault = (item) =>
  item.description + (item.default && item.default !== "''" ? `\n\nDefault: \`${item.default}\`` : '');

/** The items of all elements, once for each name, with the tags that have them. */
function merged(elements, key) {
  const items = new Map();
  for (const element of elements) {
    for (const item of element[key]) items.set(item.name, [...(items.get(item.name) ?? []), [element.tagName, item]]);
  }
  return Array.from(items, ([name, uses]) => {
    const texts = uses.map(([, item]) => withDefault(item));
    const isShared = uses.length > 1 && new Set(texts).size === 1;
    return {
      name,
      description: isShared ? texts[0] : uses.map(([tag], i) => `\`<${tag}>\`: ${texts[i]}`).join('\n\n'),
    };
  });
}

export function vscodeHtmlData(elements) {
  const attribute = (item) => ({
    name: item.name,
    description: withDefault(item),
    // `v` is VS Code's name for an attribute that takes no value.
    ...(item.type.text === 'boolean' ? { valueSet: 'v' } : { values: keywordsOf(item.type).map((name) => ({ name })) }),
  });
  const tags = elements.map(({ tagName, description, attributes }) => ({
    name: tagName,
    description,
    attributes: attributes.map(attribute),
  }));
  return { version: 1.1, tags };
}

export function vscodeCssData(elements) {
  const pseudoElements = merged(elements, 'cssParts').map((part) => ({ ...part, name: `::part(${part.name})` }));
  return { version: 1.1, properties: merged(elements, 'cssProperties'), pseudoElements };
}

/** JetBrains' format. */
export function webTypes(elements, { name, version }) {
  const described = ({ name, description }) => ({ name, description });
  const typed = (item) => ({
    ...described(item),
    type: item.type?.text,
    default: item.default,
    'read-only': item.readonly,
  });
  const attribute = (item) => ({
    ...described(item),
    default: item.default,
    value:
      item.type.text === 'boolean' ? { kind: 'no-value', type: 'boolean' } : { kind: 'plain', type: item.type.text },
  });
  const element = ({ tagName, description, attributes, members, events, slots, cssParts }) => ({
    name: tagName,
    description,
    attributes: attributes.map(attribute),
    slots: slots.map(described),
    js: { properties: members.filter(({ kind }) => kind === 'field').map(typed), events: events.map(typed) },
    css: { parts: cssParts.map(described) },
  });
  return {
    name,
    version,
    'js-types-syntax': 'typescript',
    'description-markup': 'markdown',
    contributions: {
      html: { elements: elements.map(element) },
      css: { properties: merged(elements, 'cssProperties') },
    },
  };
}
