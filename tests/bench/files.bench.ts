/** Reading 100,000 rows, refusing what is too large, and packing a very long plan. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { FormatError } from '../../web/formats/error.ts';
import { readLink, writeLink } from '../../web/formats/link.ts';
import { MAX_DATA_BYTES } from '../../web/formats/observations/grid.ts';
import { readObservations } from '../../web/formats/observations/read.ts';
import { openSource } from '../../web/formats/observations/source.ts';
import { namesWith, scenarioWith } from '../../web/formats/scenario.ts';

const ROWS = 100_000;
const REPEATS = 5;

const context = {
  model: { family: 'normal', sd: 4 },
  theta0: 500,
  theta1: 502,
  names: namesWith(),
};
const weights = Array.from({ length: ROWS }, (_, i) => 490 + ((i * 7919) % 2000) / 100);
const table = [['jar', 'shift', 'weight'], ...weights.map((w, i) => [`J${i}`, i % 3, w])];
const text = (separator) => table.map((row) => row.join(separator)).join('\r\n');

async function time(name, work) {
  const times = [];
  for (let i = 0; i < REPEATS; i++) {
    const start = performance.now();
    await work();
    times.push(Math.round(performance.now() - start));
  }
  const [first] = times;
  const median = times.sort((a, b) => a - b)[REPEATS >> 1];
  console.log(`| ${name} | ${first} ms | ${median} ms |`);
}

async function read(file) {
  const source = openSource(file);
  const { data, error } = readObservations(source, context, { column: 'weight' });
  if (error) throw error;
  const values = data.entries;
  if (values.length !== ROWS || values.some((value, i) => value !== weights[i])) {
    throw new Error('The values were misread.');
  }
}

async function refuse(file) {
  const outcome = await read(file).catch((error) => error);
  if (!(outcome instanceof FormatError && outcome.message.includes('too large'))) {
    throw new Error('The file was not refused as too large.');
  }
}

console.log(`| Task | First | Median of ${REPEATS} |\n|---|--:|--:|`);
for (const [name, file] of [
  ['CSV', Buffer.from(text(','))],
  ['CSV with decimal commas', Buffer.from(text(';').replaceAll('.', ','))],
  ['TSV in UTF-16', Buffer.from(`\ufeff${text('\t')}`, 'utf16le')],
  ['.xlsx', await writeExcelFile(table.map((row) => row.map((value) => ({ value })))).toBuffer()],
]) {
  await time(`Read 100,000 rows of 3 columns, ${name}`, () => read(file));
}
for (const [name, file] of [
  ['one byte past the size limit', new Uint8Array(MAX_DATA_BYTES + 1)],
  ['of 5,000,000 rows', Buffer.from('1\n'.repeat(5e6))],
  ['that unpacks to 200 MB', zipSync({ 'xl/worksheets/sheet1.xml': strToU8(' '.repeat(2e8)) })],
]) {
  await time(`Refuse a file ${name}`, () => refuse(file));
}

// Each of these runs in a process of its own, so that its memory can be told. A shell starts it,
// because a child of this process would inherit this one's peak.
const folder = mkdtempSync(join(tmpdir(), 'kiefer-weiss-'));
const cli = (...args) =>
  spawnSync(
    'sh',
    ['-c', 'node "$@"; exit $?', 'sh', '--import', PEAK, 'dist/cli/main.js', ...args],
    { encoding: 'utf8' },
  );
const PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const [planPath, dataPath] = ['plan.json', 'data'].map((name) => join(folder, name));
cli(
  ...'design --family poisson --theta0 1 --theta1 2 --alpha 0.1 --beta 0.1 --save'.split(' '),
  planPath,
);
const million = (row) => Array.from({ length: 1e6 }, (_, i) => row(i)).join('\n');
const tall = unzipSync(await writeExcelFile([[{ value: 1 }]]).toBuffer());
tall['xl/worksheets/sheet1.xml'] = strToU8(
  `<worksheet><sheetData>${'<row><c><v>1</v></c><c><v>2</v></c></row>'.repeat(1.2e6)}</sheetData></worksheet>`,
);
for (const [name, file, status] of [
  ['Run a million rows of 1 column', million((i) => i % 3), 0],
  ['Run a million rows of 2 columns', million((i) => `${i + 1},${i % 3}`), 0],
  ['Refuse one line of 4,000,000 values', '1,'.repeat(4e6), 1],
  ['Refuse a workbook of 1,200,000 rows', zipSync(tall), 1],
]) {
  writeFileSync(dataPath, file);
  let peak;
  await time(name, () => {
    const result = cli('run', planPath, dataPath);
    if (result.status !== status) throw new Error(result.stderr);
    peak = Number(/peak (\d+)/.exec(result.stderr)[1]);
  });
  console.log(`| Its peak memory | | ${Math.round(peak / 1000)} MB |`);
}
rmSync(folder, { recursive: true });

const n = Array.from({ length: ROWS }, (_, i) => i + 1);
const line = (start) => n.map((each) => Math.floor(start + each * Math.SQRT1_2));
const plan = {
  model: { family: 'poisson' },
  theta0: 0.7,
  theta1: 0.71,
  n,
  low: line(-90),
  high: line(90),
};
const scenario = scenarioWith({ family: 'poisson', theta0: '0.7', theta1: '0.71' });
let link = '';
await time('Write a link to a plan of 100,000 looks', () => {
  link = writeLink({ ...scenario, plan: { ...plan } });
});
await time(`Read it (${link.length} characters)`, () => {
  if (readLink(link).scenario.plan.n.length !== ROWS) throw new Error('The link was misread.');
});
