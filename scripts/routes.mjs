import { readdir } from 'node:fs/promises';

/**
 * Serves each `NAME.mjs` of a folder under /api/NAME. A module's default export is a node:http listener; it is
 * imported when first asked for. Returns a function that resolves to whether the request was one of theirs.
 */
export function routesIn(folder) {
  return async (request, response) => {
    const name = /^\/api\/([\w-]+)/.exec(request.url)?.[1];
    if (!name || !(await readdir(folder)).includes(`${name}.mjs`)) return false;
    const { default: listener } = await import(new URL(`${name}.mjs`, folder));
    await listener(request, response);
    return true;
  };
}
