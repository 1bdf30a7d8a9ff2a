import { frameStyles } from './frame.js';
import { gridStyles } from './grid.js';
import { listStyles, popupStyles } from './popup.js';
import { printStyles } from './print.js';

/** All that a grid needs, beside the theme. */
export const baseStyles = [frameStyles, gridStyles, popupStyles, listStyles, printStyles];
