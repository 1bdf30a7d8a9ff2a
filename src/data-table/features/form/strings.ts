export const formStrings = {
  selectionRequired: 'Select a row.',
};
