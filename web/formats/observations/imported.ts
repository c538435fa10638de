/** The record of how a file was read, which stays with the run. */
import * as v from 'valibot';
import { readingSchema } from './reading.ts';

export const importedSchema = v.object({
  /** The file's name, or '' for a paste. */
  name: v.string(),
  reading: readingSchema,
  /** What was read, in the user's words. It stands beside the verdict, and so do the doubts. */
  account: v.string(),
  doubts: v.array(v.object({ kind: v.string(), message: v.string() })),
  /** The number of entries in the file and their checksum, by which a longer copy is known. */
  taken: v.object({ count: v.number(), digest: v.string() }),
});

export type Imported = v.InferOutput<typeof importedSchema>;
