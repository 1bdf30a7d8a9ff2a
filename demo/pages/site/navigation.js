import { element } from './dom.js';

const FAMILIES = {
  'Data table': {
    index: 'Real data',
    files: 'Your own file',
    million: 'A million rows',
    live: 'Live prices',
    'dynamic-columns': 'Dynamic columns',
    'column-menu': 'Column menu',
    'filter-fields': 'Filter across fields',
    'filter-values': 'Filter by values',
    'filter-ranges': 'Filter by range',
    'filter-modes': 'Filter operators',
    'filter-custom': 'Custom filters',
    'row-messages': 'Row messages',
    explore: 'Groups and totals',
    groups: 'Group rows of your own',
    tree: 'Trees',
    pivot: 'Pivots',
    values: 'Written values',
    export: 'Excel and CSV files',
    editing: 'Editors and undo',
    ranges: 'Ranges and paste',
    'back-office': 'Back office',
    'server-table': 'A table from the server',
    phones: 'Cards on a phone',
    'lazy-sql': 'Lazy rows from SQL',
  },
  Tooltip: { tooltip: 'Delegated tooltips' },
  'File entry': {
    'upload-form': 'Files in a form',
    'upload-auto': 'Automatic upload',
    'upload-checksum': 'Streamed checksum',
    'upload-saved': 'Earlier files',
    'upload-photo': 'Photos from a phone',
    'upload-resumable': 'Resumable upload',
    'upload-direct': 'Direct to S3',
  },
  'Tab set': {
    tabs: 'Client and server',
    'tabs-form': 'Validated form',
    'tabs-effects': 'Effects',
    'tabs-closable': 'Closable tabs',
  },
  'All elements': { theming: 'Theming' },
};

function item([name, title]) {
  const link = element('a', { href: `${name}.html` }, title);
  if (link.pathname === location.pathname.replace(/\/$/, '/index.html')) link.ariaCurrent = 'page';
  return element('li', {}, link);
}

/** Links to every page, by family: a sidebar on a wide screen, and a popover on a narrow one. */
export function navigation() {
  const groups = Object.entries(FAMILIES).flatMap(([family, pages], i) => [
    element('p', { id: `site-family-${i}` }, family),
    element('ul', { 'aria-labelledby': `site-family-${i}` }, ...Object.entries(pages).map(item)),
  ]);
  return element('nav', { id: 'site-nav', class: 'site-nav', popover: '', 'aria-label': 'Pages' }, ...groups);
}
