import './styles/base.css';
import { render } from 'preact';
import { warmUpCharts } from './charts/warm-up.ts';
import { App } from './shell/App.tsx';
import { canRunSolver } from './shell/support.ts';
import { busy, followQuestion } from './state/answer.ts';
import { followAddress } from './state/history.ts';
import { followOwnPlan } from './state/levels.ts';
import { followAnswer } from './state/practice.ts';
import { keepQuestions } from './state/uses.ts';
import { coinScenario } from './views/door/coin.ts';
import { openCopiedLink } from './views/share/own-copy.ts';

// Otherwise the sentence in index.html stays, and says that the browser is too old.
if (canRunSolver()) {
  openCopiedLink();
  followAddress(coinScenario);
  keepQuestions();
  followQuestion();
  followAnswer();
  followOwnPlan();
  const root = document.getElementById('app') as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
  // After the first frame, by when the browser has handed the worker its script.
  requestAnimationFrame(() => setTimeout(() => busy.peek() && warmUpCharts()));
}
