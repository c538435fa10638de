/** The runs on this device. Changes show at once, and are then saved in the order they were made. */
import { batch, effect, signal, type Signal } from '@preact/signals';
import { FormatError } from '../../../formats/error.ts';
import { fromRunRecord, toRunRecord, type Run } from '../../../formats/saved-run.ts';
import { samePlan } from '../../worker/solve.ts';
import { askToPersist, erase, loadAll, store, type Stored } from './database.ts';
import { noteDeletion, wasDeleted } from './deletions.ts';
import type { Step } from './steps.ts';

export interface Slot {
  id: string;
  run: Run;
  steps: Step[];
  /** Another tab made the last change, while this one was open. */
  foreign?: boolean;
  /** The stored revision that this grew from; 0 if it was never stored. */
  revision: number;
  saved: boolean;
}

/** What a tab tells the others when it has changed the database. */
interface Bulletin {
  deleted?: string;
}

const CHANNEL = 'kiefer-weiss-runs';
const SELECTED = 'kiefer-weiss-run';
/** A browser that never answers about its storage must not keep the view empty. */
const PATIENCE_MS = 3000;

export const slots: Signal<Slot[]> = signal<Slot[]>([]);
/** The run on screen; '' for a new one that has no entry yet. */
export const selected: Signal<string> = signal('');
/** Counts the times that another run was shown. What was typed for one is not for the next. */
export const sitting: Signal<number> = signal(0);
export const ready: Signal<boolean> = signal(false);
export const storageFault: Signal<'full' | 'blocked' | undefined> = signal(undefined);
/** The browser cleared its storage under this tab, and the runs in memory were saved again. */
export const rescued: Signal<boolean> = signal(false);
/** What happened to the runs without the visitor's asking. */
export const news: Signal<string> = signal('');

let channel: BroadcastChannel | undefined;
let queue: Promise<void> | undefined;

function enqueue(job: () => Promise<void>): void {
  queue = (queue ?? Promise.resolve()).then(job).catch((error: unknown) => {
    const full = error instanceof DOMException && error.name === 'QuotaExceededError';
    storageFault.value = full ? 'full' : 'blocked';
  });
}

export function show(id: string): void {
  batch(() => {
    selected.value = id;
    sitting.value++;
  });
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

function patch(id: string, change: (slot: Slot) => Partial<Slot>): void {
  slots.value = slots.value.map((slot) => (slot.id === id ? { ...slot, ...change(slot) } : slot));
}

function toSlot({ id, revision, record, steps = [] }: Stored): Slot[] {
  const known = slots.value.find((slot) => slot.id === id);
  if (known && (!known.saved || known.revision === revision)) return [known];
  try {
    const run = fromRunRecord(record);
    // Keeping the plan's object saves computing its figures again.
    const plan = known && samePlan(known.run.plan, run.plan) ? known.run.plan : run.plan;
    return [{ id, revision, steps, saved: true, foreign: !!known, run: { ...run, plan } }];
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    news.value = `A run on this device cannot be shown, and is left as it is. ${error.message}`;
    return [];
  }
}

/** Under the revision that they had, so that two tabs which both do this do not seem to disagree. */
async function saveAgain(lost: Slot[]): Promise<void> {
  rescued.value = true;
  try {
    for (const { id, revision, run, steps } of lost)
      await store({ id, revision, steps, record: toRunRecord(run) });
  } catch (error) {
    for (const { id } of lost) patch(id, () => ({ saved: false }));
    throw error;
  }
}

async function refresh(): Promise<void> {
  const records = await loadAll();
  const stored = records.flatMap(toSlot);
  const absent = slots.value.filter(({ id }) => !records.some((record) => record.id === id));
  const kept = absent.filter(({ id, saved }) => !saved || !wasDeleted(id));
  const deleted = absent.find((slot) => slot.id === selected.value && !kept.includes(slot));
  batch(() => {
    slots.value = [...stored, ...kept];
    if (!deleted) return;
    news.value = `“${deleted.run.title}” was deleted in another tab.`;
    show('');
  });
  const lost = kept.filter(({ saved }) => saved);
  if (lost.length > 0) await saveAgain(lost);
}

/** Another tab changed the run meanwhile, so this tab's version goes on as a run of its own. */
function fork({ id, run }: Slot): void {
  const copy = newId();
  const title = `${run.title} (copy)`;
  batch(() => {
    patch(id, (slot) => ({ id: copy, revision: 0, run: { ...slot.run, title } }));
    if (selected.value === id) selected.value = copy;
    news.value = `“${run.title}” was changed in another tab at the same time. Both versions are kept: this one is now “${title}”.`;
  });
}

async function saveAll(): Promise<void> {
  const unsaved = (): Slot | undefined => slots.value.find(({ saved }) => !saved);
  for (let slot = unsaved(); slot; slot = unsaved()) {
    const { id, run, steps } = slot;
    const revision = slot.revision + 1;
    const found = await store({ id, revision, steps, record: toRunRecord(run) }, slot.revision);
    if (found === 'other') {
      fork(slot);
      await refresh();
      continue;
    }
    patch(id, (now) => ({ revision, saved: now.run === run }));
    channel?.postMessage({} satisfies Bulletin);
    askToPersist();
    if (found === 'nothing' && slot.revision > 0 && !wasDeleted(id)) {
      rescued.value = true;
      await refresh();
    }
  }
  storageFault.value = undefined;
}

/** Keeps a run, and shows it. */
export function addRun(run: Run, steps: Step[] = []): string {
  const id = newId();
  batch(() => {
    slots.value = [...slots.value, { id, run, steps, revision: 0, saved: false }];
    selected.value = id;
  });
  enqueue(saveAll);
  return id;
}

export function changeRun(id: string, change: Partial<Run>, steps?: Step[]): void {
  const updated = new Date().toISOString();
  patch(id, ({ run }) => ({
    run: { ...run, ...change, updated },
    saved: false,
    ...(steps && { steps, foreign: false }),
  }));
  enqueue(saveAll);
}

export function deleteRun(id: string): void {
  const drop = (): void => void (slots.value = slots.value.filter((slot) => slot.id !== id));
  batch(() => {
    drop();
    show('');
  });
  enqueue(async () => {
    noteDeletion(id);
    await erase(id);
    // A refresh that was already under way may have brought it back.
    drop();
    channel?.postMessage({ deleted: id } satisfies Bulletin);
    await saveAll();
  });
}

/** Each tab remembers its own run over a reload. A new tab opens on the run last changed. */
function restoreSelection(): void {
  if (ready.value) return;
  const [latest] = [...slots.value].sort((a, b) => b.run.updated.localeCompare(a.run.updated));
  selected.value = latest?.id ?? '';
  try {
    const id = sessionStorage.getItem(SELECTED);
    if (id === '' || slots.value.some((slot) => slot.id === id)) selected.value = id ?? '';
    effect(() => sessionStorage.setItem(SELECTED, selected.value));
  } catch {
    // Without session storage the choice of run lasts until the page is left.
  }
  ready.value = true;
}

/** Loads the runs, and from then on follows other tabs. Only the first call does anything. */
export function openShelf(): void {
  if (queue) return;
  enqueue(() => refresh().finally(restoreSelection));
  setTimeout(restoreSelection, PATIENCE_MS);
  channel = typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(CHANNEL);
  channel?.addEventListener('message', ({ data }: MessageEvent<Bulletin>) => {
    if (data.deleted) noteDeletion(data.deleted);
    enqueue(refresh);
  });
  // A tab in the background may have missed its messages, or had its storage cleared.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) enqueue(refresh);
  });
  addEventListener('beforeunload', (event) => {
    if (slots.value.some(({ saved }) => !saved)) event.preventDefault();
  });
}
