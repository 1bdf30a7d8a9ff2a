// A bulk action for the lazy-sql page: counts and sums the selected orders, however few of them the browser has seen.
import { json } from 'node:stream/consumers';
import orders from './sql.mjs';

export default async function sumSelected(request, response) {
  response.setHeader('content-type', 'application/json');
  try {
    const selected = await orders.selected(await json(request), request);
    const { count, sum } = await selected
      .select(({ fn }) => [fn.countAll().as('count'), fn.sum('amount').as('sum')])
      .executeTakeFirstOrThrow();
    response.end(JSON.stringify({ count: Number(count), sum: sum ?? 0 }));
  } catch (error) {
    response.writeHead(error.status ?? 400).end(JSON.stringify({ error: error.message }));
  }
}
