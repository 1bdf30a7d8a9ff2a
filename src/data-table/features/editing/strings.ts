export const editingStrings = {
  required: 'Enter a value.',
  invalidNumber: 'Enter a number, such as {example}.',
  invalidDate: 'Enter a whole date.',
};
