export const range = (count) => Array.from({ length: count }, (_, i) => i);

/** A table as a server writes it. A row is its `<tr>`'s attributes and its cells; a cell may be its own `<td>`. */
export function tableOf(headers, rows, rest = '') {
  const cell = (tag) => (content) => (/^<t[dh]\b/.test(content) ? content : `<${tag}>${content}</${tag}>`);
  const body = rows.map(([attributes, ...cells]) => `<tr ${attributes}>${cells.map(cell('td')).join('')}</tr>`);
  return `<table>${rest}<thead><tr>${headers.map(cell('th')).join('')}</tr></thead><tbody>${body.join('')}</tbody></table>`;
}
