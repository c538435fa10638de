import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Small files made for this project, each of a kind that is easily misread. */
export const samplePath = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const sample = (name) => readFileSync(samplePath(name));
