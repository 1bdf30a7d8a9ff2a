// Stands in for ../data-table/stage.ts: a test's table is an <AceDataTable>, and its properties are props.
import { AceColumn, AceDataTable, AceRow, createRoot, flushSync, React } from '/api/react';
import { expect, fixtureSync } from '@open-wc/testing';

const h = React.createElement;
const COMPONENTS = { 'ace-data-table': AceDataTable, 'ace-column': AceColumn, 'ace-row': AceRow };

/** The tests of what has no meaning in React. */
const SKIPPED = [
  // A prop that is the same array has not changed.
  'rereads rows changed in place on refresh(), and when the same array is assigned',
  'stays with its row when a large array is changed in place and assigned again',
  // React's development build reads the getters of a prop itself.
  'gives an error on screen and in ace-error, among 3 rows, until good rows come',
  'gives an error on screen and in ace-error, among 5000 rows, until good rows come',
  // React waits for a promise.
  'gives an error on screen and in ace-error, and the plain value, until it is mended',
  'gives that error for a conditional row too',
  // The component takes `defer-hydration` off as it mounts.
  'adds no children until it is hydrated',
];

/** What the user can change, and an app would copy back into its state. */
const USERS_OWN = ['sort', 'filters', 'filterValue', 'page', 'pageSize', 'selectedRows', 'expandedRows', 'groupBy'];

const roots = [];
const logged = [];
const { error } = console;

beforeEach(function () {
  if (SKIPPED.includes(this.currentTest.title)) this.skip();
  console.error = (...args) => logged.push(args.join(' '));
});
afterEach(() => {
  for (const root of roots.splice(0)) root.unmount();
  console.error = error;
  expect(logged.splice(0)).to.eql([]);
});

/** An attribute's value as it would be written in JSX. Text that is not of its type is passed as it is. */
function typed(text, type) {
  if (type === Boolean) return text !== 'false';
  try {
    return type ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

function propsOf(element) {
  const declarations = [...(customElements.get(element.localName)?.elementProperties ?? [])];
  const props = {};
  for (const { name, value } of element.attributes) {
    const [property, { type }] = declarations.find(([, { attribute }]) => attribute === name) ?? [name, {}];
    props[property] = typed(value, type);
  }
  return props;
}

function styleOf({ style }) {
  const camelCase = (name) => name.replace(/\b-(\w)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries([...style].map((name) => [camelCase(name), style.getPropertyValue(name)]));
}

/** A child `<template>` becomes the `template` prop, since React would fill it wrongly. Other markup stays as it is. */
function toReact(node, moreProps = {}) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.data;
  const component = COMPONENTS[node.localName];
  if (!component) {
    const { class: className, ...props } = propsOf(node);
    const content = node.innerHTML ? { dangerouslySetInnerHTML: { __html: node.innerHTML } } : {};
    return h(node.localName, { ...props, ...content, className, style: node.style.length ? styleOf(node) : undefined });
  }
  const template = node.querySelector(':scope > template');
  const children = [...node.childNodes].filter((child) => child !== template).map((child) => toReact(child));
  return h(component, { ...propsOf(node), ...(template && { template }), ...moreProps }, ...children);
}

export function stage(markup) {
  const inert = Object.assign(document.createElement('template'), { innerHTML: markup });
  const source = inert.content.querySelector('ace-data-table');
  source.replaceWith(Object.assign(document.createElement('div'), { id: 'react-root' }));
  const page = fixtureSync(inert.innerHTML);
  const container = page.querySelector('#react-root');
  container.style.display = 'contents';
  // What a renderer throws is the table's to report.
  const root = createRoot(container, { onCaughtError: () => {} });
  roots.push(root);

  // The children are made once, so that a test may change them by hand as well.
  const element = toReact(source);
  let props = {};
  function render(changed) {
    props = { ...props, ...changed };
    // The <div> lets a test take the table off the page without React's knowing.
    const tree = h('div', { style: { display: 'contents' } }, React.cloneElement(element, props));
    flushSync(() => root.render(h(React.StrictMode, null, tree)));
  }
  render({});
  const table = page.querySelector('ace-data-table');
  // Props leave no attributes, and tests find a column by this one.
  for (const column of table.querySelectorAll('ace-column'))
    if (column.field) column.setAttribute('field', column.field);

  function assign(properties) {
    const given = { ...element.props, ...props };
    const isRepeated = (name) => JSON.stringify(properties[name]) === JSON.stringify(given[name]);
    const repeated = USERS_OWN.filter((name) => name in properties && isRepeated(name));
    if (repeated.length) render(Object.fromEntries(repeated.map((name) => [name, table[name]])));
    render(properties);
  }
  return { page, assign };
}
