import * as v from 'valibot';
import { FormatError } from './error.ts';
import { checkSize, decodeText, MEGABYTE } from './text.ts';
import { LATEST_VERSION } from './version.ts';

/** Enough for a plan of a million looks with real-valued limits. */
export const MAX_JSON_BYTES = 64 * MEGABYTE;

const kinds = {
  'kiefer-weiss-plan': 'plan file',
  'kiefer-weiss-run': 'saved run',
  'kiefer-weiss-reading': 'reading',
};

/** Every file of ours starts with its `format` and its `version`. */
export type Format = keyof typeof kinds;

/** Indented JSON, with each list of numbers on one line. */
export function writeJson(value: unknown, indent: string = ''): string {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return JSON.stringify(value);
  }
  const inner = `${indent}  `;
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${inner}${JSON.stringify(key)}: ${writeJson(item, inner)}`);
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n${indent}}` : '{}';
}

export function parseJson(file: string | Uint8Array, format: Format): unknown {
  checkSize(file.length, MAX_JSON_BYTES);
  const text = (typeof file === 'string' ? file : decodeText(file)).trim();
  try {
    return JSON.parse(text);
  } catch (cause) {
    const why = text.startsWith('{') ? 'it was cut short or altered' : 'it is not JSON';
    throw new FormatError(`This is not a ${kinds[format]} that can be read: ${why}.`, { cause });
  }
}

/** Checks the stamp, and then the rest against the schema. */
export function readStamped<Content>(
  value: unknown,
  format: Format,
  schema: v.GenericSchema<unknown, Content>,
): Content {
  const kind = kinds[format];
  const stamp = v.safeParse(v.object({ format: v.string(), version: v.number() }), value);
  if (!stamp.success || stamp.output.format !== format) {
    const other = Object.entries(kinds).find(
      ([name]) => name === (value as { format?: string } | null)?.format,
    );
    throw new FormatError(
      other && stamp.success
        ? `This is a ${other[1]}, not a ${kind}.`
        : `This is not a ${kind}: it needs "format": "${format}" and a "version".`,
    );
  }
  const { version } = stamp.output;
  if (!Number.isInteger(version) || version < 1 || version > LATEST_VERSION) {
    throw new FormatError(
      version > LATEST_VERSION
        ? `This ${kind} comes from a newer version of Kiefer-Weiss. Update to open it.`
        : `This ${kind} has version ${version}, which never existed.`,
    );
  }
  const content = v.safeParse(schema, value, { abortEarly: true });
  if (content.success) return content.output;
  const [issue] = content.issues;
  const fault = issue.input === undefined ? 'it is missing' : 'it is not of the right kind';
  throw new FormatError(
    `This ${kind} is damaged at ${v.getDotPath(issue)}: ${issue.type === 'check' ? issue.message : fault}.`,
  );
}
