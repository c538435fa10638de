import { test } from 'vitest';
import { solver } from './support.ts';
import { checkOutcome, designOrRefusal } from './sweep-checks.ts';
import { checkStandardised, standardisedRequest } from './sweep-standardised.ts';
import { combinedRequest, sweepRequest } from './sweep.ts';

// checkOutcome throws, with what is wrong.
const start = (make, length = 150) => Array.from({ length }, (_, index) => make(index));

test.each(
  [...start(sweepRequest), ...start(combinedRequest)].map((each) => [JSON.stringify(each), each]),
)('%s', (_, request) => {
  checkOutcome(solver, request, designOrRefusal(solver, request));
});

test.each(start(standardisedRequest, 60))('%j', (request) => {
  checkStandardised(solver, request, designOrRefusal(solver, request));
});
