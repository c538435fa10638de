import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

/** The command line as it is shipped. */
export const main = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));

/** A scratch folder, and a shell in it where `kiefer-weiss` is on the path. */
export function scratchShell() {
  const cwd = mkdtempSync(join(tmpdir(), 'kiefer-weiss-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const shim = `#!/bin/sh\nexec "${process.execPath}" "${main}" "$@"\n`;
  writeFileSync(join(cwd, 'kiefer-weiss'), shim, { mode: 0o755 });
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}` };
  const sh = (command) => spawnSync('sh', ['-c', command], { cwd, env, encoding: 'utf8' });

  function json(command) {
    const { status, stdout, stderr } = sh(`${command} --json`);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  function expectRefusal(command, message) {
    const { status, stdout, stderr } = sh(command);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^kiefer-weiss: [^\n]+\n$/);
    expect(stderr).toMatch(message);
  }

  return {
    cwd,
    sh,
    json,
    expectRefusal,
    write: (name, content) => writeFileSync(join(cwd, name), content),
  };
}
