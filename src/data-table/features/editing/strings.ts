export const editingStrings = {
  required: 'Enter a value.',
  invalidNumber: 'Enter a number, such as {example}.',
  invalidDate: 'Enter a whole date.',
  invalidBoolean: 'Enter true or false.',
  notAnOption: 'Choose one of the options.',
  notSaved: '“{text}” was not saved: {reason}',
  entryRefused: '“{text}” was refused: {reason}',
};
