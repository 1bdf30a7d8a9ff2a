const SWAPS = {
  // The components bring their own copy of the elements, which has to be the only one.
  '/src/data-table/index': `export { registerTranslation } from '/api/react';`,
  '/test/data-table/stage': `export * from '../react/table-stage.js';`,
};

/** With `REACT=1`, has the table's tests make and change their tables through the React components. */
export function throughReactPlugin() {
  return { name: 'through-react', serve: ({ path }) => SWAPS[path.replace(/\.[jt]s$/, '')] };
}
