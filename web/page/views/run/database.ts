import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Step } from './steps.ts';

/** A saved run's record. The revision counts its saves, so that a tab can tell it is behind. */
export interface Stored {
  id: string;
  revision: number;
  record: unknown;
  /** Earlier releases drop these when they change the run. */
  steps?: Step[];
}

interface Schema extends DBSchema {
  runs: { key: string; value: Stored };
}

/** Opens the database for one job. No connection stays open to go bad, or to block an update. */
async function withDatabase<T>(job: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const database = await openDB<Schema>('kiefer-weiss', 1, {
    upgrade: (empty) => void empty.createObjectStore('runs', { keyPath: 'id' }),
  });
  try {
    return await job(database);
  } finally {
    database.close();
  }
}

export function loadAll(): Promise<Stored[]> {
  return withDatabase((database) => database.getAll('runs'));
}

type Found = 'nothing' | 'expected' | 'other';

/** Writes a run if its place is empty or holds this revision, and says what was there. */
export function store(next: Stored, over?: number): Promise<Found> {
  return withDatabase(async (database) => {
    const { store: runs, done } = database.transaction('runs', 'readwrite', {
      durability: 'strict',
    });
    const write = async (): Promise<Found> => {
      const present = await runs.get(next.id);
      if (present && present.revision !== over) return 'other';
      await runs.put(next);
      return present ? 'expected' : 'nothing';
    };
    const [found] = await Promise.all([write(), done]);
    return found;
  });
}

export function erase(id: string): Promise<void> {
  return withDatabase((database) => database.delete('runs', id));
}

let askedToPersist = false;

/** Asks the browser, once, not to evict the runs when it is short of space. It may say no. */
export function askToPersist(): void {
  if (askedToPersist) return;
  askedToPersist = true;
  // There is no storage manager on a page that is served without HTTPS.
  (navigator.storage as StorageManager | undefined)?.persist?.().catch(() => undefined);
}
