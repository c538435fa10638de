import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatExact, formatLowerBound, formatNumber } from '../../../formats/format.ts';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { AveragesOverlaid, BoundariesOverlaid } from '../../comparison/OverlayCharts.tsx';
import { Peeking } from '../../parts/Peeking.tsx';
import { useSolver } from '../../worker/use-solver.ts';
import { coinWords, prepareLesson, type Lesson } from './lesson.ts';
import { Prices } from './Prices.tsx';

function about(average: number): string {
  return formatNumber(average, 2);
}

function Steps({ optimal, sprt, fixed, curves, runs }: Lesson): VNode {
  const drawn = useMemo(() => {
    const { plan } = optimal;
    return { plans: [{ plan }], paths: runs.map((run) => ({ ...run, n: plan.n })) };
  }, [optimal, runs]);
  const [peeking, setPeeking] = useState(false);
  const size = formatExact(fixed.plan.n[0]);
  return (
    <>
      <h3>Stop when you know</h3>
      <p>
        A coin is either fair, or lands heads 70% of the time. You want to say which, and to be
        wrong no more than 5% of the time either way. Those two chances of error are the{' '}
        <em>risks</em>, α and β. The textbook test tosses the coin {size} times and then counts the
        heads.
      </p>
      <p>
        Often the answer is plain long before that. A <em>sequential</em> test looks at the count
        after every toss, and stops once it leaves a band. The band is drawn so that, with all that
        looking, the risks are still 5%.
      </p>
      <BoundaryChart
        title="Four coins, tossed until each leaves the band"
        reach={optimal.q99}
        words={coinWords}
        {...drawn}
      >
        <p class="hint">
          Two of the coins are fair and two are biased. Each line counts the heads.
        </p>
      </BoundaryChart>
      <p>
        <button type="button" aria-expanded={peeking} onClick={() => setPeeking(!peeking)}>
          Show what peeking does
        </button>
      </p>
      {peeking && <Peeking design={optimal} words={coinWords} />}

      <h3>The trouble in between</h3>
      <p>
        Wald’s sequential probability ratio test, the <em>SPRT</em>, uses a band of constant width.
        If the coin really is one of the two, no test with the same risks is quicker on average: it
        takes about {about(sprt.asn0)} tosses for a fair coin and {about(sprt.asn1)} for a biased
        one.
      </p>
      <p>
        But real coins need not be either. One that lands heads about 60% of the time drifts along
        the middle of the band. Then the SPRT averages {about(sprt.worstAsn)} tosses, one run in a
        hundred goes past {formatExact(sprt.q99)}, and there is no number that it cannot pass.
      </p>
      <AveragesOverlaid curves={curves} words={coinWords} />

      <h3>Make the worst case small</h3>
      <p>
        Kiefer and Weiss asked for the test whose curve has the lowest peak. Its band starts wider
        than Wald’s, narrows, and closes. For the coin it averages {about(optimal.worstAsn)} tosses
        at worst, and 99% of runs end by {formatExact(optimal.q99)}. It pays for that at the two
        hypotheses, with {about(optimal.asn0)} and {about(optimal.asn1)} tosses, and some runs are
        longer than the fixed test: the last possible toss is number{' '}
        {formatExact(optimal.plan.n[optimal.plan.n.length - 1])}.
      </p>
      <BoundariesOverlaid curves={curves} words={coinWords} />

      <h3>Work backward from the end</h3>
      <p>
        To find the band, put a price on each wrong verdict, counted in tosses. The two prices are
        the <em>Lagrange multipliers</em>, λ₀ and λ₁. Far enough out no further toss is worth its
        cost, so every count has a known cost there: that of its cheaper verdict. One toss earlier,
        compare each count’s cheaper verdict with the cost of one more toss and whatever follows it.
        Keep the smaller, and step back again, all the way to the start. The counts at which going
        on was cheaper make up the band.
      </p>
      <Prices />

      <h3>Fit the prices, and prove it</h3>
      <p>
        The calculator adjusts both prices until the risks are yours, and moves the θ at which
        tosses are counted until it is the worst case. If the curve has two peaks, it counts at a
        mixture of several θ. The risks and averages that it shows are computed from the finished
        plan, over every path that a run can take. None is simulated.
      </p>
      <p>
        The prices also give a proof. No test can have a lower total cost than the backward pass
        found. Take off the price of the risks that you allow, and what remains is a floor under the
        worst case of every test that keeps them.
        {optimal.lowerBound !== undefined &&
          ` For the coin the floor is ${formatLowerBound(optimal.lowerBound)} tosses, and the plan’s worst case is ${formatNumber(optimal.worstAsn)}.`}
      </p>
      <p>
        On counts a gap is left, because a test that may also toss a coin of its own can use up its
        risks exactly, and a table of whole numbers cannot. So the calculator searches the tables.
        It splits them in two by what they do at one cell, finds the floor of each half, and drops
        any half whose floor is above the best plan so far. It goes on splitting until the gap is
        tiny, or a set amount of work is spent. The lowest floor of all the parts holds for every
        table of limits, and is the one that the answer quotes.
        {optimal.planBound !== undefined &&
          ` For the coin it is ${formatLowerBound(optimal.planBound)}.`}
      </p>

      <h3>The same idea, further</h3>
      <ul>
        <li>
          <strong>A few looks</strong>, or an early stop for one decision only, just forbid some
          stops in the backward pass. Simon’s two-stage trial and double sampling are such plans.
          With two looks and one side, all sizes are tried. With more, the sizes come from a search,
          and the floor holds only for the sizes chosen.
        </li>
        <li>
          <strong>Two sides</strong> have three decisions, and so three prices. The band forks, with
          a wedge for “no change” between its arms.
        </li>
        <li>
          <strong>In a lot</strong>, each item drawn changes what is left, so a plan needs fewer.
        </li>
        <li>
          <strong>On a life test</strong> the cost is time, and enough of it without a failure is
          itself a result.
        </li>
        <li>
          <strong>With two groups</strong>, each event is a toss: did it come from A or from B?
        </li>
      </ul>
    </>
  );
}

/** The idea in six steps, on a coin. Every figure and picture comes from the solver. */
export function HowItWorks(): VNode {
  const { value, error } = useSolver(prepareLesson, []);
  if (error) return <p class="error">{error.message}</p>;
  return value ? <Steps {...value} /> : <p class="lesson-pending">Solving the example…</p>;
}
