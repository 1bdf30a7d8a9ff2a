export const exportStrings = {
  copied: 'Rows copied: {count}',
  exporting: 'Exporting…',
  cancelExport: 'Cancel',
};
