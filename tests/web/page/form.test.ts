import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Question } from '../../../web/formats/question.ts';
import { hypothesesOf } from '../../../web/formats/request.ts';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import type { ThetaForm } from '../../../web/formats/theta.ts';
import { coreOf, cores, type Family } from '../../../web/models/index.ts';
import { join, split } from '../../../web/page/form/units.ts';
import { inForm, mirrorOf } from '../../../web/page/model/edits.ts';
import { settingsOf } from '../../../web/page/words/settings.ts';
import { wordsFor } from '../../../web/words/words.ts';

const asked = (family: Family, theta0: string, theta1: string, more: Partial<Question> = {}) =>
  questionWith({ family, theta0, theta1, ...more });
const lot = asked('hypergeometric', '5 items', '25 items', { lotSize: '500' });

describe('a box and its unit', () => {
  test.each<[Family, string, string, ThetaForm]>([
    ['bernoulli', '5%', '5', 'percent'],
    ['bernoulli', '0.5', '0.5', 'plain'],
    ['hypergeometric', '1 item', '1', 'items'],
    ['two-groups', '+20%', '20', 'lift'],
    ['two-groups', '−10%', '−10', 'lift'],
    ['two-groups', '70% fewer', '70', 'efficacy'],
    ['two-groups', '20%', '20%', 'plain'],
    ['poisson', '5%', '5%', 'plain'],
    ['two-proportions', '+2 points', '+2', 'points'],
    ['t', '1% above', '1', 'above'],
    ['t', '2.5 units', '2.5', 'difference'],
  ])('%s: a link’s “%s” shows as “%s” in %s', (family, text, number, form) => {
    expect(split(text, Object.keys(coreOf({ family }).theta.forms))).toEqual({ number, form });
  });

  test.each<[Family, string, ThetaForm, number]>([
    ['bernoulli', '6', 'percent', 0.06],
    ['bernoulli', '0,5', 'percent', 0.005],
    ['bernoulli', '6%', 'plain', 0.06],
    ['bernoulli', '6%', 'percent', 0.06],
    ['hypergeometric', '10', 'items', 0.02],
    ['hypergeometric', '10 items', 'percent', 0.02],
    ['two-groups', '-20', 'lift', 0.8],
    ['two-groups', '70%', 'efficacy', 0.3],
  ])('%s: “%s” beside %s is %d', (family, typed, form, value) => {
    const text = join(typed, form, Object.keys(coreOf({ family }).theta.forms));
    expect(hypothesesOf({ ...lot, family, theta0: text, theta1: text })?.theta0).toBe(value);
  });

  test('every keystroke of a number stays in its box, with its unit', () => {
    const typed = fc.stringMatching(/^[-+]?[\d.,e][\d.,e ]{0,6}$|^[-+]$/);
    for (const forms of cores.map(({ theta }) => Object.keys(theta.forms))) {
      const property = fc.property(typed, fc.constantFrom(...forms), (number, form) => {
        expect(split(join(number, form, forms), forms)).toEqual({ number, form });
      });
      fc.assert(property, { seed: 1 });
    }
  });
});

test.each([
  [asked('bernoulli', '50%', '75%'), '25%'],
  [asked('normal', '0.1', '0.3', { sd: '1' }), '-0.1'],
  [asked('normal', '0', '1e-20', { sd: '1' }), '-1e-20'],
  [asked('poisson', '2', '8'), '0.5'],
  // Odds of 1 to 4 against 1 to 1, and so 1 to 16.
  [asked('bernoulli', '0.2', '0.5'), '0.0588'],
  [asked('two-groups', '+0%', '+25%'), '−20%'],
  [asked('bernoulli', 'half', '75%'), undefined],
])('the mirror image %#', (question, expected) => expect(mirrorOf(question)).toBe(expected));

describe('an edit that touches several fields', () => {
  test('another unit keeps the values', () => {
    expect(inForm(lot, 'percent')).toMatchObject({ theta0: '1%', theta1: '5%', theta2: '' });
    expect(inForm(asked('two-groups', '1', '0.3'), 'efficacy').theta1).toBe('70% fewer');
  });
});

test('lists the settings that act, and not those at their default or out of use', () => {
  const settings = { maxSamples: '57', groupSize: '1', earlyStop: 'accept', lambda0: '3', sd: '2' };
  const question = asked('bernoulli', '20%', '40%', settings);
  const words = wordsFor(namesWith({ unit: 'patient', accept: 'drop' }), question);
  expect(settingsOf(question, words).map(({ text }) => text)).toEqual([
    'at most 57 patients',
    'stop early only for “drop”',
  ]);
});
