/** The only place outside a model's folder that names it. Its other facets are found by folder. */
import bernoulli from './bernoulli/model.ts';
import binomial from './binomial/model.ts';
import exponential from './exponential/model.ts';
import gamePairs from './game-pairs/model.ts';
import gamma from './gamma/model.ts';
import geometric from './geometric/model.ts';
import hypergeometric from './hypergeometric/model.ts';
import logRank from './log-rank/model.ts';
import negativeBinomial from './negative-binomial/model.ts';
import normal from './normal/model.ts';
import poisson from './poisson/model.ts';
import t from './t/model.ts';
import tTwoSample from './t-two-sample/model.ts';
import timeOnTest from './time-on-test/model.ts';
import twoGroups from './two-groups/model.ts';
import twoMeans from './two-means/model.ts';
import twoProportions from './two-proportions/model.ts';

export const list = [
  bernoulli,
  binomial,
  poisson,
  geometric,
  negativeBinomial,
  normal,
  exponential,
  gamma,
  hypergeometric,
  timeOnTest,
  twoGroups,
  t,
  tTwoSample,
  twoMeans,
  twoProportions,
  logRank,
  gamePairs,
];
