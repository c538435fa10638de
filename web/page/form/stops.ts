import type { Question, QuestionField } from '../../formats/question.ts';
import type { ThetaForm } from '../../formats/theta.ts';
import { coreNamed } from '../../models/index.ts';
import { thetaText } from '../model/edits.ts';
import { roundStep, tidy } from '../model/theta-grid.ts';
import { numberIn, thetaIn } from '../../formats/typed-theta.ts';

const mantissas = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9];

export function valueOf(field: QuestionField, question: Question): number | undefined {
  const text = question[field];
  return field.startsWith('theta') ? thetaIn(text, question)?.value : numberIn(text);
}

/** Round numbers, about evenly spread on a logarithmic scale. */
function logarithmic(from: number, to: number): number[] {
  const stops: number[] = [];
  for (let power = Math.floor(Math.log10(from)); 10 ** power <= to; power++) {
    stops.push(...mantissas.map((mantissa) => tidy(mantissa * 10 ** power)));
  }
  return stops.filter((stop) => stop >= from && stop <= to);
}

function hypothesisStops(field: QuestionField, question: Question): number[] {
  const domain = coreNamed(question.family)?.theta.domain;
  const [a, b] = [
    valueOf('theta0', question),
    valueOf(field === 'theta0' ? 'theta1' : field, question),
  ];
  if (a === undefined || b === undefined) return [];
  const gap = tidy(Math.abs(b - a));
  const size = Math.max(Math.abs(a), Math.abs(b));
  if (gap <= Math.max(1e-300, 1e-12 * size) || size > 1e300) return [];
  const inItems = thetaIn(question[field], question)?.form === 'items';
  const lot = inItems ? (numberIn(question.lotSize) ?? 1) : undefined;
  const step = lot ? Math.max(1, roundStep((gap * lot) / 19)) / lot : roundStep(gap / 19);
  const first = Math.floor((Math.min(a, b) - gap) / step);
  return Array.from({ length: Math.round((3 * gap) / step) + 1 }, (_, i) =>
    tidy((first + i) * step),
  ).filter((stop) => domain === 'real' || (stop > 0 && (domain !== 'probability' || stop < 1)));
}

function candidates(field: QuestionField, question: Question): number[] {
  if (field === 'alpha' || field === 'beta') return logarithmic(0.0005, 0.4);
  if (field.startsWith('theta')) return hypothesisStops(field, question);
  const value = numberIn(question[field]) ?? 0;
  if (value < 1e-300 || value > 1e300) return [];
  if (field !== 'trials') return logarithmic(value / 5, value * 5);
  return logarithmic(1, Math.max(20, 4 * value)).filter(Number.isInteger);
}

/** The values that a field's slider can take around a question: round ones, and its own. */
export function stopsFor(field: QuestionField, question: Question): number[] {
  const stops = candidates(field, question);
  const own = valueOf(field, question);
  if (stops.length === 0 || own === undefined) return stops;
  return [...new Set([...stops.filter((stop) => stop !== tidy(own)), own])].sort((a, b) => a - b);
}

/** A slider's value in the style of the text that it replaces: 5% or 0.05, with point or comma. */
export function typedLike(value: number, text: string): string {
  const plain = text.includes('%') ? `${tidy(100 * value)}%` : String(value);
  const local = plain.replace('.', ',');
  return text.includes(',') && numberIn(local) === numberIn(plain) ? local : plain;
}

/** The text of a field whose slider is moved to this value. */
export function textAt(value: number, field: QuestionField, question: Question): string {
  const form = field.startsWith('theta') ? thetaIn(question[field], question)?.form : undefined;
  return form && form !== 'plain' && form !== 'percent'
    ? thetaText(value, form, question, ['above', 'below', 'difference'].includes(form) ? 3 : 12)
    : typedLike(value, question[field]);
}

/** A risk or a rate, rewritten as a percentage or as a fraction. */
export function inRiskForm(text: string, form: ThetaForm): string {
  const value = numberIn(text);
  return value === undefined ? text : typedLike(value, form === 'percent' ? '%' : '');
}
