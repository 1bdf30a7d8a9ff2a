export const changeStrings = {
  edited: 'Changed',
};
