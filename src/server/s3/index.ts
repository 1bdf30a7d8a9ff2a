export { createDirectHandler } from './handler.js';
export type { DirectHandler, DirectOptions } from './options.js';
