import type { VNode } from 'preact';

/** Where a plan's promises do not hold, or another design serves better. */
export function Cautions(): VNode {
  return (
    <ul>
      <li>
        <strong>The observations are not independent and alike.</strong> Neighbouring plants, a
        machine that drifts and a sample that is a large part of its lot all break the model, and
        the stated risks with it.
      </li>
      <li>
        <strong>You do not know the spread.</strong> A plan takes σ, the dispersion or the shape as
        known. If the data vary more than you said, the real risks are higher. There is no
        sequential t-test here.
      </li>
      <li>
        <strong>The question is two-sided, or compares two groups.</strong> A plan tells a lower
        value of one parameter from a higher one. Between the two, either decision can come out, and
        neither counts as an error.
      </li>
      <li>
        <strong>Results arrive late.</strong> Nothing is saved if the next observations are under
        way before the last is known. Look in groups, or use a fixed size. Lifetimes must be
        observed one after another, each to its end: items tested side by side or withdrawn early
        need another method.
      </li>
      <li>
        <strong>The truth is nearly always at or beyond one of your two values.</strong> Then the
        SPRT is usually quicker on average. The Compare view shows by how much.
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
