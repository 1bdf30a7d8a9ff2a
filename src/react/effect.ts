import { useEffect, useLayoutEffect } from 'react';

export const isServer = typeof document === 'undefined';

/** A layout effect. Neither kind runs on the server, but React 18 warns of this one there. */
export const useBrowserEffect = isServer ? useEffect : useLayoutEffect;
