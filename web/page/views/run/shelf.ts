/** The runs on this device. Changes show at once, and are then saved in the order they were made. */
import { batch, effect, signal, type Signal } from '@preact/signals';
import { FormatError } from '../../../formats/error.ts';
import { fromRunRecord, toRunRecord, type Run } from '../../../formats/saved-run.ts';
import { erase, loadAll, storeNext, type Stored } from './database.ts';

export interface Slot {
  id: string;
  run: Run;
  /** The stored revision that this grew from; 0 if it was never stored. */
  revision: number;
  saved: boolean;
}

const CHANNEL = 'kiefer-weiss-runs';
const SELECTED = 'kiefer-weiss-run';
/** A browser that never answers about its storage must not keep the view empty. */
const PATIENCE_MS = 3000;

export const slots: Signal<Slot[]> = signal<Slot[]>([]);
/** The run on screen; '' for a new one that has no entry yet. */
export const selected: Signal<string> = signal('');
export const ready: Signal<boolean> = signal(false);
export const storageFault: Signal<'full' | 'blocked' | undefined> = signal(undefined);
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

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

function patch(id: string, change: (slot: Slot) => Partial<Slot>): void {
  slots.value = slots.value.map((slot) => (slot.id === id ? { ...slot, ...change(slot) } : slot));
}

function toSlot({ id, revision, record }: Stored): Slot[] {
  const known = slots.value.find((slot) => slot.id === id);
  if (known && (!known.saved || known.revision === revision)) return [known];
  try {
    const run = fromRunRecord(record);
    // A run's plan never changes, and keeping the object saves computing its figures again.
    return [{ id, revision, saved: true, run: { ...run, plan: known?.run.plan ?? run.plan } }];
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    news.value = `A run on this device cannot be shown, and is left as it is. ${error.message}`;
    return [];
  }
}

async function refresh(): Promise<void> {
  const stored = (await loadAll()).flatMap(toSlot);
  const absent = slots.value.filter(({ id }) => !stored.some((slot) => slot.id === id));
  const deleted = absent.find(({ id, saved }) => saved && id === selected.value);
  batch(() => {
    slots.value = [...stored, ...absent.filter(({ saved }) => !saved)];
    if (!deleted) return;
    news.value = `“${deleted.run.title}” was deleted in another tab.`;
    selected.value = '';
  });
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
    const { id, run } = slot;
    const revision = slot.revision + 1;
    if (await storeNext({ id, revision, record: toRunRecord(run) })) {
      patch(id, (now) => ({ revision, saved: now.run === run }));
      channel?.postMessage(id);
    } else {
      fork(slot);
      await refresh();
    }
  }
  storageFault.value = undefined;
}

/** Keeps a run, and shows it. */
export function addRun(run: Run): void {
  const id = newId();
  batch(() => {
    slots.value = [...slots.value, { id, run, revision: 0, saved: false }];
    selected.value = id;
  });
  enqueue(saveAll);
}

export function changeRun(id: string, change: Partial<Pick<Run, 'title' | 'entries'>>): void {
  const updated = new Date().toISOString();
  patch(id, ({ run }) => ({ run: { ...run, ...change, updated }, saved: false }));
  enqueue(saveAll);
}

export function deleteRun(id: string): void {
  const drop = (): void => void (slots.value = slots.value.filter((slot) => slot.id !== id));
  batch(() => {
    drop();
    selected.value = '';
  });
  enqueue(async () => {
    await erase(id);
    // A refresh that was already under way may have brought it back.
    drop();
    channel?.postMessage(id);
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
    if (slots.value.some((slot) => slot.id === id)) selected.value = id ?? '';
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
  channel?.addEventListener('message', () => enqueue(refresh));
  // A tab that was frozen in the background has missed its messages.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) enqueue(refresh);
  });
  addEventListener('beforeunload', (event) => {
    if (slots.value.some(({ saved }) => !saved)) event.preventDefault();
  });
}
