import { fillBindings, isTruthy, parseBindings, type Segment } from './path.js';

/** Gives the value of a binding's path. */
export type Lookup = (path: string) => unknown;

interface Binding {
  /** The node's position in a walk of the template's elements and text. */
  position: number;
  /** The attribute, with a leading `?` for a boolean one; empty for text. */
  name: string;
  segments: Segment[];
}

/** A `<template>` with its bindings found and lifted out. */
export interface CompiledTemplate {
  content: DocumentFragment;
  bindings: Binding[];
  /** Why some of it was refused, each with its mend. */
  problems: string[];
}

const URL_ATTRIBUTE = /^(href|xlink:href|src|action|formaction|data|poster|ping|to|from|by|values)$/;
const CODE_ATTRIBUTE = /^\??(on|srcdoc$)/;
/** The controls, native and custom, whose `value` attribute is only where they start. */
const HAS_LIVE_VALUE = /^(input|select|textarea)$|-/;
const BINDING = /\{[^{}"\n]+\}/;
/** Braces round a declaration or a statement are CSS or JavaScript, not a binding. */
const BINDING_IN_CODE = /\{[\p{L}\p{N}_$. -]+\}/u;

const compiled = new WeakMap<HTMLTemplateElement, CompiledTemplate>();

function nodesOf(root: Node): Node[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  const nodes = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  return nodes;
}

/** Gives each `{$messages}` an element of its own, in which line breaks can show. */
function wrapMessages(content: DocumentFragment): void {
  for (const node of nodesOf(content)) {
    if (!(node instanceof Text) || !node.data.includes('{$messages}')) continue;
    const wrap = (textContent: string) => Object.assign(document.createElement('span'), { textContent });
    node.replaceWith(
      ...node.data.split(/(\{\$messages\})/).flatMap<Node | string>((piece, i) => (i % 2 ? wrap(piece) : piece || [])),
    );
  }
}

/** Lifts the bindings out of an attribute of an element or, with no name, out of a text node. */
function lift(template: CompiledTemplate, node: Node, position: number, name: string, source: string): void {
  const element = node instanceof Element ? node : node.parentElement;
  const inCodeElement = /^(script|style)$/.test(element?.localName ?? '');
  const isCode = inCodeElement || CODE_ATTRIBUTE.test(name);
  if (!(isCode ? BINDING_IN_CODE : BINDING).test(source)) return;
  if (name) element!.removeAttribute(name);
  else node.nodeValue = '';
  if (isCode) {
    const place = inCodeElement ? `<${element!.localName}>` : name;
    template.problems.push(`a binding in ${place} is refused, as it would run data as code. Use a renderer.`);
  } else {
    template.bindings.push({ position, name, segments: parseBindings(source) });
  }
}

/** Reads a template once. Call it only after the parser has finished with the template. */
export function compileTemplate(template: HTMLTemplateElement): CompiledTemplate {
  const known = compiled.get(template);
  if (known) return known;
  const content = template.content.cloneNode(true) as DocumentFragment;
  const result: CompiledTemplate = { content, bindings: [], problems: [] };
  if (template.hasChildNodes()) {
    result.problems.push('a <template> has live children, as from a framework. Use a renderer.');
  }
  wrapMessages(content);
  for (const [position, node] of nodesOf(content).entries()) {
    if (node instanceof Element) {
      for (const { name, value } of [...node.attributes]) lift(result, node, position, name, value);
    } else {
      lift(result, node, position, '', node.nodeValue!);
    }
  }
  compiled.set(template, result);
  return result;
}

/** Whether a browser would run this URL. Browsers skip spaces and control characters in a scheme. */
function runsScript(url: string, element: Element): boolean {
  const plain = url.replace(/[\0- ]/g, '');
  return (
    /(^|;)(javascript|vbscript):/i.test(plain) ||
    (/^data:/i.test(plain) && !/^(img|audio|video|source)$/.test(element.localName))
  );
}

function writeFlag(element: Element, { name, segments }: Binding, lookup: Lookup): void {
  const attribute = name.replace('?', '');
  const on = segments.every((segment) => 'text' in segment || isTruthy(lookup(segment.field)));
  // Only a change of the data overrules what the user has ticked.
  if (element.hasAttribute(attribute) === on) return;
  element.toggleAttribute(attribute, on);
  if (attribute === 'checked' || attribute === 'selected') Object.assign(element, { [attribute]: on });
}

function writeText(node: Node, { segments }: Binding, lookup: Lookup): void {
  const text = fillBindings(segments, lookup);
  if (node.nodeValue !== text) node.nodeValue = text;
  if ('field' in segments[0] && segments[0].field === '$messages') node.parentElement!.style.whiteSpace = 'pre-line';
}

/** Returns whether the attribute has a new value, which for `style` is of no concern. */
function writeAttribute(element: HTMLElement, { name, segments }: Binding, lookup: Lookup): boolean {
  const text = fillBindings(segments, lookup);
  if (name === 'style') {
    // A strict content security policy allows the CSSOM, but not the attribute.
    element.style.cssText = text;
  } else if (URL_ATTRIBUTE.test(name) && runsScript(text, element)) {
    element.removeAttribute(name);
  } else if (element.getAttribute(name) !== text) {
    element.setAttribute(name, text);
    if (name === 'value' && HAS_LIVE_VALUE.test(element.localName)) Object.assign(element, { value: text });
    return true;
  }
  return false;
}

function write(node: Node, binding: Binding, lookup: Lookup): boolean {
  const { name } = binding;
  if (!name) writeText(node, binding, lookup);
  else if (name.startsWith('?') || name === 'checked') writeFlag(node as Element, binding, lookup);
  else return writeAttribute(node as HTMLElement, binding, lookup);
  return false;
}

/** Fills in a template's bindings. Returns whether the page has new elements or attribute values to look at. */
export type Fill = (lookup: Lookup) => boolean;

/** Appends a copy of a template to a parent, and returns the function that fills in its bindings. */
export function stampTemplate({ content, bindings }: CompiledTemplate, parent: ParentNode): Fill {
  const copy = document.importNode(content, true);
  const nodes = nodesOf(copy);
  // So that a <select> has its options' values before it is given its own.
  const lastToFirst = bindings.toReversed();
  return (lookup) => {
    let isNew = !!copy.firstElementChild;
    for (const binding of lastToFirst) if (write(nodes[binding.position], binding, lookup)) isNew = true;
    if (copy.firstChild) parent.append(copy);
    return isNew;
  };
}
