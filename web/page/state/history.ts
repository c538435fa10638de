import { effect } from '@preact/signals';
import { readLink, writeLink } from '../../formats/link.ts';
import type { Scenario } from '../../formats/question.ts';
import { currentScenario, loadScenario } from './scenario.ts';

/** Browsers refuse a page that rewrites its address much more often than this. */
const writeIntervalMs = 350;
/** Packing a new plan into the address waits this long, so that the plan is drawn first. */
const drawingMs = 100;

/** The names of the inputs in which two scenarios differ. The plan is not an input. */
function changes(before: Scenario, after: Scenario): string[] {
  const flat = ({ question, names, view, seed, truth }: Scenario): Record<string, string> => ({
    ...question,
    ...names,
    view,
    seed,
    truth,
  });
  const [old, now] = [flat(before), flat(after)];
  return Object.keys(now).filter((key) => now[key] !== old[key]);
}

function write(how: 'pushState' | 'replaceState', scenario: Scenario): void {
  try {
    history[how](null, '', writeLink(scenario));
  } catch {
    // The address is too long for this browser, or was rewritten too often. The inputs matter most.
    if (scenario.plan) write(how, { ...scenario, plan: undefined });
  }
}

/**
 * Opens the page's link, and from then on keeps the address and the page in step. All the
 * keystrokes or the whole drag in one field make one entry for Back and Forward.
 */
export function followAddress(opening: Scenario): void {
  /** The scenario that the present entry stands for. */
  let entry = opening;
  let field: string | undefined;
  let navigating = false;
  /** A link with problems stays as it came until the visitor goes on, so it can be tried again. */
  let untouchable = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let owed = false;

  function settle(): void {
    if (owed) write('replaceState', entry);
    timer = owed ? setTimeout(settle, writeIntervalMs) : undefined;
    owed = false;
  }

  function open(): void {
    const link = readLink(location.hash);
    // A fragment such as #top is a place on the page, not a question.
    if (!link && location.hash.length > 1 && entry !== opening) return write('replaceState', entry);
    [owed, field, navigating] = [false, undefined, true];
    untouchable = Boolean(link?.problems.length);
    loadScenario(link?.scenario ?? opening, link?.problems);
    entry = currentScenario();
    navigating = false;
  }

  function record(scenario: Scenario): void {
    const changed = changes(entry, scenario);
    const continues = changed.every((name) => name === field && name !== 'view');
    if (!continues) {
      if (owed) write('replaceState', entry);
      write('pushState', scenario);
      field = changed.length === 1 ? changed[0] : undefined;
      untouchable = false;
    }
    entry = scenario;
    owed = continues && !untouchable;
    if (!owed || timer !== undefined) return;
    if (changed.length > 0) settle();
    else timer = setTimeout(settle, drawingMs);
  }

  open();
  addEventListener('popstate', open);
  addEventListener('focusout', () => (field = undefined));
  effect(() => {
    const scenario = currentScenario();
    if (!navigating) record(scenario);
  });
}
