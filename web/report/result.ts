export { caveats, furtherCaveats, mainCaveats } from './caveats.ts';
export { findings, type Finding } from './findings.ts';
export type { Outcome } from './outcome.ts';
