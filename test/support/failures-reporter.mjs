import { relative } from 'node:path';

const MESSAGE_LENGTH = 600;

function failuresIn(suite, path) {
  const own = suite.tests
    .filter(({ passed, skipped }) => !passed && !skipped)
    .map(({ name, error }) => ({ path: [...path, name], error }));
  return [...own, ...suite.suites.flatMap((inner) => failuresIn(inner, [...path, inner.name]))];
}

function failuresOf({ testFile, testResults, errors }) {
  const path = [relative('.', testFile)];
  return [...errors.map((error) => ({ path, error })), ...(testResults ? failuresIn(testResults, path) : [])];
}

function described({ path, error }) {
  const place = error?.stack?.split('\n').find((line) => line.includes('.test.ts')) ?? '';
  return `${path.join(' > ')}\n  ${error?.message.slice(0, MESSAGE_LENGTH)}\n  ${place.trim()}`;
}

/** Lists the failures again at the end of a run, since the end is all that may be kept of a long log. */
export const failuresReporter = () => ({
  stop({ sessions }) {
    const failures = sessions.flatMap(failuresOf);
    if (failures.length) console.log(`Failed:\n${failures.map(described).join('\n')}`);
  },
});
