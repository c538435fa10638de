import { FormatError, quote } from '../../formats/error.ts';
import { defineModel, type Form, type Theta } from '../contract.ts';
import { required, whole } from '../kinds.ts';
import { yesOrNo } from '../shared/parts.ts';
import { percent, plain, readPlain } from '../shared/theta.ts';

interface Lot {
  lotSize: number;
}

const ITEMS = /items?$/i;

const lotSize = required(whole, {
  noun: 'the size of the lot',
  flag: ['n', 'the items in the lot; a value of θ may then be written "5 items"'],
  label: () => 'From a lot of',
  mention: (text) => `from a lot of ${text}`,
});

const items: Form<Lot> = {
  whole: true,
  write(theta, digits, { lotSize }) {
    const count = digits(Number((theta * lotSize).toPrecision(13)));
    return `${count} ${count === '1' ? 'item' : 'items'}`;
  },
  when: (value, again) =>
    again ? `when it holds ${value}` : `when the lot holds ${value.replace(' ', ' such ')}`,
};

function readShare(text: string, { lotSize }: Lot): ReturnType<Theta['read']> {
  const { value, form } = readPlain(text.replace(ITEMS, ''));
  if (!ITEMS.test(text)) {
    if (value <= 1 || form === 'percent') return { value, form };
    throw new FormatError(`A share is at most 1. Write “${value}%” or “${value} items”.`);
  }
  if (/[%％]/.test(text) || !Number.isInteger(value) || value < 0 || value > lotSize) {
    throw new FormatError(
      `Enter a whole number of items from 0 to the lot’s size, not ${quote(text)}.`,
    );
  }
  return { value: value / lotSize, form: 'items' };
}

/** Items are drawn from a lot without replacement, and θ is the share of the lot that counts 1. */
export default defineModel({
  ...yesOrNo,
  family: 'hypergeometric',
  version: 2,
  parameters: { lotSize },
  oneSided: true,
  theta: {
    label: 'Share of the lot',
    noun: 'share in the lot',
    domain: 'probability',
    forms: { percent, items, plain },
    read: readShare,
    denominator: ({ lotSize }) => lotSize,
  },
  observation: { ...yesOrNo.observation, population: ({ lotSize }) => lotSize },
  words: {
    ...yesOrNo.words,
    label: 'Yes or no, from a lot (hypergeometric)',
    unit: 'item',
    assumes: ({ units }) => `Assumes that ${units} are drawn at random, and not put back.`,
  },
});
