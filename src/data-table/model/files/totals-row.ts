/** What a report calls its last line, in the languages that the library speaks and a few more. */
const TOTALS_LABEL =
  /^((grand )?totals?|total g[eé]n[eé]ral|sum|suma|summe|gesamt(summe|ergebnis)?|totale|totaal|razem|итого|合計|合计|総計|المجموع|الإجمالي) ?:?$/i;

/** A warning where the last row sums up the others, and would have the table count them twice. */
export function totalsRowWarning(rows: readonly Record<string, unknown>[]): string | undefined {
  const values = rows.length > 1 ? Object.values(rows.at(-1)!) : [];
  const label = values.find((value) => typeof value === 'string' && TOTALS_LABEL.test(value));
  if (!label || !values.some((value) => /\d/.test(String(value)))) return undefined;
  // A word that other rows have too is one of a column's values.
  const isOrdinary = rows.slice(-1000, -1).some((row) => Object.values(row).includes(label));
  return isOrdinary ? undefined : `a last row called "${label}", which counts in totals like any other. Remove it`;
}
