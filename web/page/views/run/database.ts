import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** A saved run's record. The revision counts its saves, so that a tab can tell it is behind. */
export interface Stored {
  id: string;
  revision: number;
  record: unknown;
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

/** Stores the next revision of a run. False, with nothing written, if another tab got there first. */
export function storeNext(next: Stored): Promise<boolean> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction('runs', 'readwrite', { durability: 'strict' });
    const write = async (): Promise<boolean> => {
      const present = await store.get(next.id);
      if (present && present.revision !== next.revision - 1) return false;
      await store.put(next);
      return true;
    };
    const [written] = await Promise.all([write(), done]);
    return written;
  });
}

export function erase(id: string): Promise<void> {
  return withDatabase((database) => database.delete('runs', id));
}
