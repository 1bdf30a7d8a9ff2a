'use server';
import { readOrders, writeOrders } from '@/lib/database';
import type { Order } from '@/lib/order';

export async function save({ added, updated, removed }: Record<'added' | 'updated' | 'removed', readonly Order[]>) {
  const orders = new Map(readOrders().map((order) => [order.id, order]));
  for (const order of [...added, ...updated]) orders.set(order.id, order);
  for (const { id } of removed) orders.delete(id);
  writeOrders([...orders.values()]);
}
