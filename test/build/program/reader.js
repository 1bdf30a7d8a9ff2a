import { next } from './counter.js';
import { Note } from './note.js';

export const read = () => new Note(`read ${next()}`);
