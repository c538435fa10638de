/**
 * The runs that the visitor has deleted. A run that is gone from the database and is not listed here
 * was lost with the browser's storage. The list is kept outside the database, whose layout the first
 * release must still be able to read.
 */
const KEY = 'kiefer-weiss-deleted';
const MOST_KEPT = 200;

const heardOf = new Set<string>();

function listed(): string[] {
  try {
    return localStorage.getItem(KEY)?.split(' ') ?? [];
  } catch {
    return [];
  }
}

export function wasDeleted(id: string): boolean {
  return heardOf.has(id) || listed().includes(id);
}

export function noteDeletion(id: string): void {
  heardOf.add(id);
  try {
    localStorage.setItem(KEY, [...new Set([...listed(), id])].slice(-MOST_KEPT).join(' '));
  } catch {
    // Then a tab that missed the message saves the run again, which loses nothing.
  }
}
