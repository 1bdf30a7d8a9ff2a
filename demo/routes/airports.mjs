// The airports of the United States, as a CSV file from the vega-datasets package.
import { readFile } from 'node:fs/promises';

const csv = await readFile(new URL('../../node_modules/vega-datasets/data/airports.csv', import.meta.url));

export default (request, response) => response.writeHead(200, { 'content-type': 'text/csv' }).end(csv);
