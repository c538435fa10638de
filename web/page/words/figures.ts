/** With a set number of decimals, so that figures in a table line up. */
export function withDecimals(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value
    .toLocaleString('en', digits)
    .replace(/^-(?=.*[1-9])/, '−')
    .replace('-', '');
}

/** An average number of observations. */
export function formatAverage(asn: number): string {
  return withDecimals(asn, asn < 1000 ? 2 : asn < 10_000 ? 1 : 0);
}
