// Generated orders for the tooltip demo. /api/tooltip/orders lists them, and /api/tooltip/orders/ID gives one's lines.
import { setTimeout as delay } from 'node:timers/promises';

const COUNT = 10_000;
const CITIES = ['Lisbon', 'Osaka', 'Nairobi', 'Toronto', 'Kraków', 'Lima', 'Perth'];
const GOODS = { 'Desk lamp': 39, Keyboard: 65, 'Monitor arm': 89, Notebook: 6, 'Office chair': 240, Whiteboard: 120 };
const NOTES = [
  'Fragile',
  'Call the site office an hour ahead, because the loading bay is shared with the shop next door and is often full',
  'Leave at reception',
  'Second attempt: nobody was in on Tuesday, so deliver after two and ask for a signature at the side entrance',
  '',
];

function linesOf(id) {
  const goods = Object.entries(GOODS);
  return Array.from({ length: 1 + (id % 3) }, (_, line) => {
    const [item, price] = goods[(id * 5 + line) % goods.length];
    const quantity = 1 + (((id + line) * 7) % 9);
    return { item, quantity, amount: quantity * price };
  });
}

function order(id) {
  const total = linesOf(id).reduce((sum, { amount }) => sum + amount, 0);
  return { id, city: CITIES[id % CITIES.length], total, note: NOTES[id % NOTES.length] };
}

export default async function tooltip(request, response) {
  const send = (body) => response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  if (request.url === '/api/tooltip/orders') return send(Array.from({ length: COUNT }, (_, i) => order(i + 1)));
  const id = Number(/^\/api\/tooltip\/orders\/(\d+)$/.exec(request.url)?.[1]);
  if (!(id >= 1 && id <= COUNT)) return response.writeHead(404).end();
  // About as long as a real server takes.
  await delay(80);
  send(linesOf(id));
}
