export const exportStrings = {
  copied: 'Rows copied: {count}',
};
