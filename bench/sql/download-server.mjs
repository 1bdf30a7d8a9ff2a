// Serves the orders from a process of its own, so that its peak memory is the handler's alone.
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { ordersHandler } from './orders.mjs';
import { serve } from './timing.mjs';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const { url } = await serve(ordersHandler(new Kysely({ dialect: new PostgresDialect({ pool }) })));
process.on('message', () => process.send({ peakBytes: process.resourceUsage().maxRSS * 1024 }));
process.on('disconnect', () => process.exit());
process.send({ url });
