import type { VNode } from 'preact';
import { skipsSizes } from '../../../../formats/short-table.ts';
import type { Plan } from '../../../../solver/index.ts';
import { headingOf } from './Limits.tsx';

interface BoxesProps {
  plan: Plan;
  figure: string;
  count: number;
  perStrip: number;
}

/** Strips of boxes for each observation and the running total. Separate looks are framed. */
export function Boxes({ plan, figure, count, perStrip }: BoxesProps): VNode {
  const framed = new Set(skipsSizes(plan) || plan.n.length === 1 ? plan.n : []);
  const strips = Array.from({ length: Math.ceil(count / perStrip) }, (_, strip) =>
    Array.from({ length: perStrip }, (_, i) => strip * perStrip + i + 1),
  );
  const box = (n: number, look: boolean): VNode => (
    <td class={n > count ? undefined : look ? 'sheet-box sheet-look' : 'sheet-box'} />
  );
  return (
    <div class="sheet-strips">
      {strips.map((sizes) => (
        <table>
          <tbody>
            <tr>
              <th scope="row">n</th>
              {sizes.map((n) => (
                <th scope="col">{n <= count && n}</th>
              ))}
            </tr>
            <tr>
              <th scope="row">This one</th>
              {sizes.map((n) => box(n, false))}
            </tr>
            <tr>
              <th scope="row">{headingOf(figure)}</th>
              {sizes.map((n) => box(n, framed.has(n)))}
            </tr>
          </tbody>
        </table>
      ))}
      {count < plan.n[plan.n.length - 1] && <p>If the boxes run out, go on overleaf.</p>}
    </div>
  );
}
