/** The risks and words with which several models' questions start. */

export const usualRisks = { alpha: '5%', beta: '10%' };

export const rateWords = {
  accept: 'call it acceptable',
  reject: 'call it too high',
  reject2: 'call it too low',
};

export const meanWords = {
  accept: 'call it on target',
  reject: 'call it high',
  reject2: 'call it low',
};

export const lotWords = {
  unit: 'item',
  yes: 'Defective',
  no: 'Good',
  accept: 'accept the lot',
  reject: 'return the lot',
};

export const lifeWords = { accept: 'accept the design', reject: 'reject the design' };

const partyRisks = { alpha: 'producer’s risk', beta: 'consumer’s risk' };
export const lotTerms = { theta0: 'AQL', theta1: 'LTPD', ...partyRisks };
export const lifeTerms = partyRisks;

export const lifeQuestion = { theta0: '2000', theta1: '1000', alpha: '10%', beta: '10%' };
