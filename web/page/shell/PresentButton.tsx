import type { VNode } from 'preact';
import { present, presenting } from '../state/presenting.ts';
import './presenting.css';

/** Hides the form and enlarges the rest, or brings the form back. */
export function PresentButton(): VNode {
  return (
    <button type="button" class="present" onClick={() => present(!presenting.value)}>
      {presenting.value ? 'Show the form' : 'Present'}
    </button>
  );
}
