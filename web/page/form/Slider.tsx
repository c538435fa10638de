import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Question, QuestionField } from '../../formats/question.ts';
import { firstFrom } from '../model/outline.ts';
import { thetaIn } from '../../formats/typed-theta.ts';
import { question } from '../state/inputs.ts';
import { stopsFor, textAt, valueOf } from './stops.ts';

/** The last question that a slider made. */
let slid: Question | undefined;

interface SliderProps {
  field: QuestionField;
  name: string;
  onText: (text: string) => void;
}

/** Its scale is set by what was last typed or opened, so that it holds still under the hand. */
export function Slider({ field, name, onText }: SliderProps): VNode {
  const current = question.value;
  const basis = useRef(current);
  if (current !== slid) basis.current = current;
  const stops = stopsFor(field, basis.current);
  const now = valueOf(field, current) ?? 0;
  const twin = field === 'theta0' ? 'theta1' : field.startsWith('theta') ? 'theta0' : undefined;

  function slide(index: number): void {
    // Two hypotheses cannot be equal, so one steps over the other.
    const taken = twin && stops[index] === valueOf(twin, current);
    const value = stops[taken ? index + Math.sign(stops[index] - now) : index];
    if (value === undefined) return;
    onText(textAt(value, field, basis.current));
    slid = question.peek();
  }

  return (
    <input
      type="range"
      // A larger efficacy is a smaller ratio.
      dir={twin && thetaIn(current[field], current)?.form === 'efficacy' ? 'rtl' : undefined}
      aria-label={`Slider for ${name}`}
      aria-valuetext={current[field]}
      disabled={stops.length === 0}
      max={Math.max(1, stops.length - 1)}
      value={firstFrom(stops, now)}
      onInput={(event) => slide(event.currentTarget.valueAsNumber)}
    />
  );
}
