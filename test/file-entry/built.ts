import { join } from 'node:path';

/** The built library, which `npm test` makes first. */
export const DIST = process.env.ACE_DIST ?? join(import.meta.dirname, '../../dist');
