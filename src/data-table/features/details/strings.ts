export const detailStrings = {
  details: 'Details',
};
