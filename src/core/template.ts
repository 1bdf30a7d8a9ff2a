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

/** Reads a template once. Call it only after the parser has finished with the template. */
export function compileTemplate(template: HTMLTemplateElement): CompiledTemplate {
  let result = compiled.get(template);
  if (result) return result;
  const content = template.content.cloneNode(true) as DocumentFragment;
  const { bindings, problems } = (result = { content, bindings: [], problems: [] } as CompiledTemplate);
  if (template.hasChildNodes()) {
    problems.push('a <template> has live children, as from a framework. Use a renderer.');
  }
  wrapMessages(content);
  nodesOf(content).forEach((node, position) => {
    const element = node instanceof Element ? node : node.parentElement;
    for (const { nodeName, nodeValue } of node instanceof Element ? [...node.attributes] : [node]) {
      const name = node === element ? nodeName : '';
      const segments = parseBindings(nodeValue!);
      const inCode = /^(script|style)$/.test(element?.localName ?? '');
      // Braces round a declaration or a statement are CSS or JavaScript, not a binding.
      const isCode = inCode || /^\??(on|srcdoc$)/.test(name);
      const bound = isCode ? /\{[\p{L}\p{N}_$. -]+\}/u.test(nodeValue!) : /\{[^{}"\n]+\}/.test(nodeValue!);
      if (!bound) continue;
      if (name) element!.removeAttribute(name);
      else node.nodeValue = '';
      if (isCode) {
        const place = inCode ? `<${element!.localName}>` : name;
        problems.push(`a binding in ${place} is refused, as it would run data as code. Use a renderer.`);
      } else bindings.push({ position, name, segments });
    }
  });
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

function write(node: Node, { name, segments }: Binding, lookup: Lookup): void {
  const element = node as HTMLInputElement;
  if (/^(\?|checked$)/.test(name)) {
    const attribute = name.replace('?', '');
    const on = segments.every((segment) => 'text' in segment || isTruthy(lookup(segment.field)));
    // Only a change of the data overrules what the user has ticked.
    if (element.hasAttribute(attribute) === on) return;
    element.toggleAttribute(attribute, on);
    if (attribute === 'checked' || attribute === 'selected') Object.assign(element, { [attribute]: on });
    return;
  }
  const text = fillBindings(segments, lookup);
  if (!name) {
    if (node.nodeValue !== text) node.nodeValue = text;
    if ('field' in segments[0] && segments[0].field === '$messages') node.parentElement!.style.whiteSpace = 'pre-line';
  } else if (name === 'style') {
    // A strict content security policy allows the CSSOM, but not the attribute.
    element.style.cssText = text;
  } else if (URL_ATTRIBUTE.test(name) && runsScript(text, element)) {
    element.removeAttribute(name);
  } else if (element.getAttribute(name) !== text) {
    element.setAttribute(name, text);
    if (name === 'value' && /^(input|select|textarea)$|-/.test(element.localName)) element.value = text;
  }
}

/** Appends a copy of a template to a parent, and returns the function that fills in its bindings. */
export function stampTemplate({ content, bindings }: CompiledTemplate, parent: ParentNode): (lookup: Lookup) => void {
  const copy = document.importNode(content, true);
  const nodes = nodesOf(copy);
  return (lookup) => {
    // Last to first, so that a <select> has its options' values before it is given its own.
    for (let i = bindings.length; i--;) write(nodes[bindings[i].position], bindings[i], lookup);
    if (copy.firstChild) parent.append(copy);
  };
}
