import { test } from 'vitest';
import { solver } from './support.ts';
import { checkOutcome, designOrRefusal } from './sweep-checks.ts';
import { combinedRequest, sweepRequest } from './sweep.ts';

// checkOutcome throws, with what is wrong.
const start = (make) => Array.from({ length: 150 }, (_, index) => make(index));

test.each(
  [...start(sweepRequest), ...start(combinedRequest)].map((each) => [JSON.stringify(each), each]),
)('%s', (_, request) => {
  checkOutcome(solver, request, designOrRefusal(solver, request));
});
