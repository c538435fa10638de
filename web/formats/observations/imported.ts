/** What a file gives a run: the data, and the record of how they were read. */
import * as v from 'valibot';
import type { Entry } from '../../solver/index.ts';
import { readingSchema } from './reading.ts';

/** What happened to `count` units at a time on the clock. A repaired unit failed and ran on. */
export interface ClockEvent {
  time: number;
  count: number;
  state: 'failed' | 'repaired' | 'suspended' | 'running';
}

export interface Data {
  entries: Entry[];
  /** Units that started together, with their events in order of time. `entries` pools them. */
  clock?: { units: number; events: ClockEvent[] };
}

export const importedSchema = v.object({
  /** The file's name, or '' for a paste. */
  name: v.string(),
  reading: readingSchema,
  /** What was read, in the user's words. It stands beside the verdict, and so do the doubts. */
  account: v.string(),
  doubts: v.array(v.object({ kind: v.string(), message: v.string() })),
  /** The number of entries in the file and their checksum, by which a longer copy is known. */
  taken: v.object({ count: v.number(), digest: v.string() }),
  /** The file is a longer copy of the one before, whose account this one replaces. */
  continues: v.optional(v.boolean()),
});

export type Imported = v.InferOutput<typeof importedSchema>;
