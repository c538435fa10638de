import { batch, effect } from '@preact/signals';
import { readLink, writeLink } from '../../formats/link.ts';
import type { Scenario } from '../../formats/question.ts';
import { atDoor, intent, type Intent } from './inputs.ts';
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
  // A minimax cap and a plan's quality levels change by themselves, as part of the edit before.
  const { minimax, levels } = intent.peek();
  const following = [
    ...(minimax && old.maxSamples !== '' ? ['maxSamples'] : []),
    ...(levels ? ['theta0', 'theta1'] : []),
  ];
  return Object.keys(now).filter((key) => now[key] !== old[key] && !following.includes(key));
}

function write(how: 'pushState' | 'replaceState', scenario: Scenario, intended: Intent): void {
  try {
    history[how](intended, '', writeLink(scenario));
  } catch {
    // The address is too long for this browser, or was rewritten too often. The inputs matter most.
    if (scenario.plan) write(how, { ...scenario, plan: undefined }, intended);
  }
}

/**
 * Opens the page's link, or without one the front door, and from then on keeps the address and the
 * page in step. All the keystrokes or the whole drag in one field make one entry for Back and Forward.
 */
export function followAddress(opening: Scenario): void {
  /** The scenario that the present entry stands for. */
  let entry = opening;
  let intended: Intent = {};
  let door = true;
  let field: string | undefined;
  let navigating = false;
  /** A link with problems stays as it came until the visitor goes on, so it can be tried again. */
  let untouchable = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let owed = false;

  function settle(): void {
    if (owed) write('replaceState', entry, intended);
    timer = owed ? setTimeout(settle, writeIntervalMs) : undefined;
    owed = false;
  }

  function open(): void {
    const link = readLink(location.hash);
    // A fragment such as #top is a place on the page, not a question.
    if (!link && location.hash.length > 1 && !door) return write('replaceState', entry, intended);
    [owed, field, navigating, door] = [false, undefined, true, !link];
    untouchable = Boolean(link?.problems.length);
    batch(() => {
      if (link) loadScenario(link.scenario, link.problems, (history.state as Intent | null) ?? {});
      else if (entry === opening) loadScenario(opening);
      atDoor.value = door;
    });
    [entry, intended] = [currentScenario(), intent.peek()];
    navigating = false;
  }

  function record(scenario: Scenario): void {
    if (door && atDoor.peek()) return;
    const changed = changes(entry, scenario);
    const continues =
      door === atDoor.peek() && changed.every((name) => name === field && name !== 'view');
    if (!continues) {
      if (owed) write('replaceState', entry, intended);
      door = atDoor.peek();
      if (door) history.pushState(null, '', location.href.replace(/#.*/s, ''));
      else write('pushState', scenario, intent.peek());
      field = changed.length === 1 ? changed[0] : undefined;
      untouchable = false;
    }
    [entry, intended] = [scenario, intent.peek()];
    owed = continues && !untouchable;
    if (!owed || timer !== undefined) return;
    if (changed.length > 0) settle();
    else timer = setTimeout(settle, drawingMs);
  }

  open();
  addEventListener('popstate', open);
  addEventListener('focusout', () => (field = undefined));
  effect(() => {
    const [scenario] = [currentScenario(), atDoor.value, intent.value];
    if (!navigating) record(scenario);
  });
}
