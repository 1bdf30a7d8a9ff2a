export const innerTableStrings = {
  hiddenRowInvalid: 'The row “{row}” is not shown, and has to be corrected. {message}',
};
