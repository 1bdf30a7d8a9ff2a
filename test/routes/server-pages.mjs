// A small server-rendered app, with the real htmx or Turbo: /api/server-pages/LIBRARY/PAGE.
import { text } from 'node:stream/consumers';

const HEADS = {
  htmx: `<script src="/node_modules/htmx.org/dist/htmx.js"></script>
    <script src="/node_modules/htmx.org/dist/ext/hx-history-cache.js"></script>
    <script>document.addEventListener('ace-content', (event) => htmx.process(event.target));</script>`,
  turbo: `<script src="/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"></script>
    <meta name="turbo-refresh-method" content="morph"><meta name="turbo-prefetch" content="false">`,
};
const IDS = Array.from({ length: 60 }, (_, id) => id);

/** A button that posts, and whose answer takes the place of the button or of its row. */
function button(library, action, target = 'this') {
  if (library === 'turbo') return `<form method="post" action="${action}"><button>Go</button></form>`;
  return `<button type="button" hx-post="${action}" hx-target="${target}" hx-swap="outerHTML">Go</button>`;
}

const row = (library, id, status) => `<tr id="order-${id}">
  <td>${id}</td><td><b>${status}</b></td><td>${button(library, `pay?id=${id}`, 'closest tr')}</td>
  <td><input name="note" form="notes" value="${id}" size="3"></td></tr>`;

const table = (library, status) => `<table id="orders">
  <thead><tr><th>Order</th><th>Status</th><th></th><th>Note</th></tr></thead>
  <tbody>${IDS.map((id) => row(library, id, status)).join('')}</tbody></table>`;

let visits = 0;

const PAGES = {
  away: () => '<h1>Away</h1>',
  linked: (library) => PAGES.orders(library, 'persist="t" persist-in="url"'),
  orders: (library, attributes = '') => `<form id="notes"></form>
    <a id="reload" href="table" hx-get="table" hx-target="#orders" hx-swap="outerHTML" data-turbo-frame="frame">Reload</a>
    <ace-data-table selection-mode="multiple" ${attributes} style="height: 300px">
      <turbo-frame id="frame">${table(library, `visit ${++visits}`)}</turbo-frame>
    </ace-data-table>`,
  templates: (library) => `<form id="notes"></form>
    <ace-data-table data='${JSON.stringify(IDS.map((id) => ({ id })))}' style="height: 200px">
      <ace-column field="id"><template><span id="like-{id}">${button(library, 'like?id={id}')}</span></template></ace-column>
      <ace-column name="note"><template><input name="note" form="notes" value="{id}"></template></ace-column>
    </ace-data-table>
    <ace-tab-set>
      <ace-tab-pane label="First"><template><p>First pane</p></template></ace-tab-pane>
      <ace-tab-pane label="Second" src="pane"></ace-tab-pane>
    </ace-tab-set>`,
};

function replacing(library, id, markup) {
  if (library === 'htmx') return markup;
  return `<turbo-stream action="replace" target="${id}"><template>${markup}</template></turbo-stream>`;
}

const FRAGMENTS = {
  pane: (library) => `<span id="like-pane">${button(library, 'like?id=pane')}</span>`,
  table: (library) =>
    library === 'htmx' ? table(library, 'new') : `<turbo-frame id="frame">${table(library, 'new')}</turbo-frame>`,
  like: (library, id) => replacing(library, `like-${id}`, `<i>Liked ${id}</i>`),
  pay: (library, id) => replacing(library, `order-${id}`, row(library, id, 'paid')),
};

export default async function serverPages(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const [library, name] = pathname.split('/').slice(-2);
  await text(request);
  const isStream = library === 'turbo' && request.method === 'POST';
  response.writeHead(200, {
    'content-type': `${isStream ? 'text/vnd.turbo-stream.html' : 'text/html'}; charset=utf-8`,
  });
  if (name in FRAGMENTS) return response.end(FRAGMENTS[name](library, searchParams.get('id')?.replace(/\W/g, '')));
  response.end(`<!doctype html><html lang="en"><head><title>${name}</title>${HEADS[library]}
    <script type="module" src="/src/index.ts"></script></head>
    <body><a id="leave" href="away" hx-boost="true">Leave</a>${PAGES[name](library)}</body></html>`);
}
