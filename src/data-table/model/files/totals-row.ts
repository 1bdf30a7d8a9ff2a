/** What a report calls its last line, in the languages that the library speaks and a few more. */
const LABELS = [
  '(grand )?totals?|sum',
  'total g[e\u00e9]n[e\u00e9]ral|suma|totale', // French, Spanish, Italian
  'summe|gesamt(summe|ergebnis)?|totaal|razem', // German, Dutch, Polish
  '\u0438\u0442\u043e\u0433\u043e', // Russian
  '\u5408\u8a08|\u7dcf\u8a08|\u5408\u8ba1', // Japanese, Chinese
  '\u0627\u0644\u0645\u062c\u0645\u0648\u0639|\u0627\u0644\u0625\u062c\u0645\u0627\u0644\u064a', // Arabic
];
const TOTALS_LABEL = new RegExp(`^(${LABELS.join('|')}) ?:?$`, 'i');

/** A warning where the last row sums up the others, and would have the table count them twice. */
export function totalsRowWarning(rows: readonly Record<string, unknown>[]): string | undefined {
  const values = rows.length > 1 ? Object.values(rows.at(-1)!) : [];
  const label = values.find((value) => typeof value === 'string' && TOTALS_LABEL.test(value));
  if (!label || !values.some((value) => /\d/.test(String(value)))) return undefined;
  // A word that other rows have too is one of a column's values.
  const isOrdinary = rows.slice(-1000, -1).some((row) => Object.values(row).includes(label));
  return isOrdinary ? undefined : `a last row called "${label}", which counts in totals like any other. Remove it`;
}
