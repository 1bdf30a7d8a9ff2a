export const totalStrings = {
  total: 'Total',
  totalSum: 'Sum',
  totalAvg: 'Average',
  totalMin: 'Min',
  totalMax: 'Max',
  totalCount: 'Count',
  totalDistinct: 'Distinct',
  noTotal: 'None',
  totalSkipped: 'Values that could not be read and are left out: {count}',
  totalsFailed: 'The totals could not be loaded: {reason}',
};

/** The string that names each aggregate. */
export const AGGREGATE_LABELS = {
  sum: 'totalSum',
  avg: 'totalAvg',
  min: 'totalMin',
  max: 'totalMax',
  count: 'totalCount',
  distinct: 'totalDistinct',
} as const;
