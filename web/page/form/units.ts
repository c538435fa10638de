/** A field's text is a number and its unit, as in a link. The form shows them in two controls. */
import type { ThetaForm } from '../../formats/theta.ts';

interface Unit {
  label: string;
  /** What the field's text gains after the number. */
  ending: string;
  /** Finds the number in a text that has this unit. */
  pattern: RegExp;
  /** It gives a direction, so that choosing its opposite keeps the number and not the value. */
  directed?: true;
}

const points: Unit = { label: 'points', ending: ' points', pattern: /^(.*?) ?(?:points?|pp) *$/is };

export const units: Record<ThetaForm, Unit> = {
  efficacy: {
    label: '% fewer',
    directed: true,
    ending: '% fewer',
    pattern: /^(.*)[%％] *(?:fewer|less|lower|efficacy) *$/is,
  },
  lift: {
    label: '% more',
    directed: true,
    ending: '% more',
    pattern: /^(?:(.*)[%％] *(?:more|higher|lift)|[+＋](.*)[%％]|([-−–].*)[%％]) *$/is,
  },
  above: { label: '% above', directed: true, ending: '% above', pattern: /^(.*)[%％] *above *$/is },
  below: { label: '% below', directed: true, ending: '% below', pattern: /^(.*)[%％] *below *$/is },
  points,
  gain: points,
  difference: { label: 'units', ending: ' units', pattern: /^(.*?) ?units? *$/is },
  items: { label: 'items', ending: ' items', pattern: /^(.*?) ?items? *$/is },
  percent: { label: '%', ending: '%', pattern: /^(.*)[%％] *$/s },
  plain: { label: 'of 1', ending: '', pattern: /^(.*)$/s },
};

/** What a bare number is, beside these other forms. */
export function plainLabel(forms: ThetaForm[]): string {
  if (forms.includes('efficacy')) return 'times';
  return forms.includes('difference') || forms.includes('above') ? 'σ (d)' : units.plain.label;
}

/** Text in none of these forms is shown whole, as a plain number. */
export function split(text: string, forms: ThetaForm[]): { number: string; form: ThetaForm } {
  for (const [form, { pattern }] of Object.entries(units) as [ThetaForm, Unit][]) {
    const found = forms.includes(form) ? pattern.exec(text) : null;
    if (found) return { number: found[1] ?? found[2] ?? found[3], form };
  }
  return { number: text, form: 'plain' };
}

/** What is typed takes the unit beside its box, unless it brings a unit of its own. */
export function join(typed: string, form: ThetaForm, forms: ThetaForm[]): string {
  if (typed.trim() === '') return '';
  const { ending } = units[form];
  // Beside points, a lift is told from them by its sign alone.
  if (form === 'lift' && forms.includes('points') && split(typed, forms).form === 'plain') {
    return `${/^\s*[-−–]/.test(typed) ? '' : '+'}${typed.replace(/[%％] *$/, '')}%`;
  }
  if (ending.startsWith('%') && /[%％] *$/.test(typed)) return typed.replace(/[%％] *$/, ending);
  return split(typed, forms).form === 'plain' ? typed + ending : typed;
}
