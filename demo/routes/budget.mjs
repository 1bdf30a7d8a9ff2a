// The receipts of the US government, from the vega-datasets package. Its amounts are text, such as "-566,000".
import { readFile } from 'node:fs/promises';

const json = await readFile(new URL('../../node_modules/vega-datasets/data/budget.json', import.meta.url));

export default (request, response) => response.writeHead(200, { 'content-type': 'application/json' }).end(json);
