import type { VNode } from 'preact';

/** Where a plan's promises do not hold, or another design serves better. */
export function Cautions(): VNode {
  return (
    <ul>
      <li>
        <strong>The observations are not independent and alike.</strong> Neighbouring plants and a
        machine that drifts break the model, and the stated risks with it. If the sample is a large
        part of its lot, give the lot’s size.
      </li>
      <li>
        <strong>You have guessed the spread.</strong> A plan for a known σ, dispersion or shape has
        higher risks if the data vary more than you said. For measurements, choose the t-test, which
        needs no σ.
      </li>
      <li>
        <strong>The truth lies between your values.</strong> There either decision can come out, and
        neither counts as an error. A one-sided plan also misses any change in the other direction:
        if that matters, make it two-sided.
      </li>
      <li>
        <strong>Units wear out.</strong> A test of the total time on test assumes a constant failure
        rate. Only then do 20 units for 100 hours say as much as one unit for 2,000.
      </li>
      <li>
        <strong>The two groups are not assigned at random.</strong> Every comparison of two groups
        needs that. The plan for rare events counts only the events, and so also needs both groups’
        results to come in at the same pace. For survival times, choose the log-rank test.
      </li>
      <li>
        <strong>Results arrive late.</strong> Nothing is saved if the next observations are under
        way before the last is known. Ask for a few looks, as trials do, or use a fixed size.
      </li>
      <li>
        <strong>The truth is nearly always at or beyond one of your values.</strong> Then the SPRT
        is usually quicker on average. The Compare view shows by how much.
      </li>
      <li>
        <strong>You cannot afford the longest run.</strong> Set a cap, and the plan is designed for
        it. Giving up part of the way through, or going on after a stop, changes the risks.
      </li>
      <li>
        <strong>You want an estimate more than a decision.</strong> A run that stops early leaves a
        wide interval, and its plain mean is biased. The Run view corrects the bias, but cannot
        narrow the interval.
      </li>
    </ul>
  );
}
