import type { VNode } from 'preact';
import { formatExact } from '../../../formats/format.ts';
import { tidy } from '../../model/theta-grid.ts';
import { numberIn } from '../../../formats/typed-theta.ts';
import { typedLike } from '../../form/stops.ts';

/** Percentages in this range are the usual risks, typed as fractions. */
const [leastFraction, mostFraction] = [0.01, 0.25];

interface RiskSlipProps {
  field: 'alpha' | 'beta';
  text: string;
  onText: (text: string) => void;
}

/** The risk that may have been meant, and why. */
function slipIn({ field, text }: RiskSlipProps): [meant: number, remark: string] | undefined {
  const risk = numberIn(text) ?? NaN;
  if (risk > 0.5 && risk < 1) {
    const other = field === 'alpha' ? 'confidence' : 'power';
    return [tidy(1 - risk), `That is wrong more often than not. Is it the ${other}?`];
  }
  const percent = tidy(100 * risk);
  return text.includes('%') && percent >= leastFraction && percent <= mostFraction
    ? [percent, `That is 1 in ${formatExact(Math.round(1 / risk))}.`]
    : undefined;
}

/** A risk that is allowed, but is more often a slip: a power, or a fraction beside the % sign. */
export function riskSlip(props: RiskSlipProps): VNode | undefined {
  const slip = slipIn(props);
  if (!slip) return undefined;
  const meant = typedLike(slip[0], props.text);
  return (
    <>
      {slip[1]}{' '}
      <button type="button" class="link" onClick={() => props.onText(meant)}>
        Use {meant}
      </button>
    </>
  );
}
