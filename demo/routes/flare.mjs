// The class hierarchy of the Flare toolkit, from the vega-datasets package: a flat list in which each row names its parent.
import { readFile } from 'node:fs/promises';

const json = await readFile(new URL('../../node_modules/vega-datasets/data/flare.json', import.meta.url));

export default (request, response) => response.writeHead(200, { 'content-type': 'application/json' }).end(json);
