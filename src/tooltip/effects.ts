export const effects = {
  none: undefined,
  fade: { opacity: [0, 1] },
  slide: { opacity: [0, 1], translate: ['0 -10px', '0'] },
  grow: { opacity: [0, 1], scale: ['.6', '1'] },
};

/** The name of a built-in effect. */
export type TooltipEffect = keyof typeof effects;
