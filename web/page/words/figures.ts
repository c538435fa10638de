import { formatNumber } from '../../formats/format.ts';

/** With a set number of decimals, so that figures in a table line up. */
export function withDecimals(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value
    .toLocaleString('en', digits)
    .replace(/^-(?=.*[1-9])/, '−')
    .replace('-', '');
}

/** An average number of observations, or a time, which may be small in its unit. */
export function formatAverage(asn: number): string {
  if (asn > 0 && asn < 1) return formatNumber(asn, 3);
  return withDecimals(asn, asn < 1000 ? 2 : asn < 10_000 ? 1 : 0);
}
