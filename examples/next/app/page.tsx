import { connection } from 'next/server';
import { readOrders } from '@/lib/database';
import { Orders } from './orders';

export default async function Page() {
  await connection();
  return (
    <main>
      <h1>Purchase orders</h1>
      <Orders orders={readOrders()} />
    </main>
  );
}
