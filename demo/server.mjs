// Serves the demo pages, the built library and the routes in demo/routes, on loopback.
import { resolve } from 'node:path';
import express from 'express';
import { routesIn } from '../scripts/routes.mjs';

const here = import.meta.dirname;
const serveRoute = routesIn(new URL('routes/', import.meta.url));

const app = express()
  .use(async (request, response, next) => (await serveRoute(request, response)) || next())
  .use('/dist', express.static(process.env.ACE_DIST ?? resolve(here, '../dist')))
  .use(express.static(resolve(here, 'pages')));

function listen(port) {
  const server = app.listen(port, '127.0.0.1', (error) => {
    if (error?.code === 'EADDRINUSE' && !process.env.PORT) return listen(0);
    if (error) throw error;
    console.log(`ace-elements demo: http://127.0.0.1:${server.address().port}/`);
  });
  // Node would otherwise cut a slow upload off after five minutes.
  server.requestTimeout = 0;
}

listen(Number(process.env.PORT ?? 8000));
