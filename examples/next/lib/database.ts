// Stands in for a database: made-up orders in a JSON file.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OPENING_PRICES, STATUSES, type Order } from './order';

export const FOLDER = process.env.DATA_FOLDER ?? '.data';
const FILE = join(FOLDER, 'orders.json');

function firstOrders(): Order[] {
  const products = Object.entries(OPENING_PRICES);
  return Array.from({ length: 500 }, (_, i) => {
    const [product, price] = products[i % products.length];
    return { id: `PO-${1001 + i}`, product, status: STATUSES[i % 4 ? 1 : 0].value, tonnes: 10 + (i % 9) * 5, price };
  });
}

export function readOrders(): Order[] {
  return existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : firstOrders();
}

export function writeOrders(orders: Order[]): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(FILE, JSON.stringify(orders));
}
