const UNSEEN = 'script, style, template, dialog, [popover], [hidden]';
const BREAKS = 'br, p, div, li, td, th';
const WITHOUT_TEXT = /^(hidden|checkbox|radio|file|password|image)$/;

function textIn(parent: Node): string {
  let text = '';
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === Node.TEXT_NODE) text += node.nodeValue;
    else if (node.nodeType === Node.ELEMENT_NODE) text += textOfElement(node as Element);
  }
  return text;
}

/** A control counts for what the server put in it, so that a row does not move while the user types. */
function textOfElement(element: Element): string {
  if (element.matches(UNSEEN)) return '';
  switch (element.localName) {
    case 'img':
      return (element as HTMLImageElement).alt;
    case 'input': {
      const { type, defaultValue } = element as HTMLInputElement;
      return WITHOUT_TEXT.test(type) ? '' : ` ${defaultValue} `;
    }
    case 'select':
      return ` ${(element.querySelector('option[selected]') ?? element.querySelector('option'))?.textContent ?? ''} `;
    default:
      return element.matches(BREAKS) ? ` ${textIn(element)} ` : textIn(element);
  }
}

/** The text that a reader sees in an element, on one line. `innerText` cannot tell that of one that is not rendered. */
export function shownTextOf(element: Element): string {
  return textIn(element)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
}
