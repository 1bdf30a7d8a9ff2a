// The FAA's wildlife strikes, from birdstrikes.csv in the vega-datasets package, as JSON.
import { readFile } from 'node:fs/promises';
import { parse } from 'csv-parse/sync';

const FIELDS = {
  'Flight Date': 'date',
  'Airport Name': 'airport',
  'Origin State': 'state',
  'Aircraft Airline Operator': 'operator',
  'Aircraft Make Model': 'aircraft',
  'Wildlife Species': 'species',
  'Wildlife Size': 'size',
  'Phase of flight': 'phase',
  'Time of day': 'time',
  'Effect Amount of damage': 'damage',
  'Cost Total $': 'cost',
  'Speed IAS in knots': 'speed',
};

const csv = await readFile(new URL('../../node_modules/vega-datasets/data/birdstrikes.csv', import.meta.url));
const rows = parse(csv, { columns: (headers) => headers.map((header) => FIELDS[header]) });
const json = JSON.stringify(rows.map((row, i) => ({ id: i + 1, ...row })));

export default (request, response) => response.writeHead(200, { 'content-type': 'application/json' }).end(json);
