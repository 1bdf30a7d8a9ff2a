import { next } from './counter.js';

export const write = () => `written ${next()}`;
