// The page's own styles and scripts against MDN's record of when each browser gained each feature.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as css from 'css-tree';
import ts from 'typescript';
import { expect, test } from 'vitest';

const data = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** As index.html promises. */
const oldest = { chrome: 111, firefox: 115, safari: 16.4 };

/** Features whose absence leaves the page whole, or that the build gives a prefix. */
const optional = [
  '@page',
  'break-after',
  'forced-color-adjust',
  'print-color-adjust',
  'scrollbar-width',
  'text-size-adjust',
  'text-wrap',
  'user-select',
];

type Feature = [name: string, record: { __compat?: { support: object } } | undefined];

function tooNew(features: Feature[]) {
  const lacks = (support, version: number) =>
    ![support].flat().some((each) => {
      const added = parseFloat(String(each.version_added).replace('≤', ''));
      return added <= version && !each.flags && !each.prefix && !each.alternative_name;
    });
  const missing = features.filter(([, record]) =>
    Object.entries(oldest).some(
      ([browser, version]) => record?.__compat && lacks(record.__compat.support[browser], version),
    ),
  );
  return [...new Set(missing.map(([name]) => name))].filter(
    (name) => !optional.includes(name.split(': ')[0]),
  );
}

function styleFeatures(text: string) {
  const { properties, selectors, types, 'at-rules': rules } = data.css;
  const features: Feature[] = [];
  css.walk(css.parse(text), function (node) {
    const { type, name, property, unit } = node;
    const owner = this.declaration?.property;
    if (type === 'Declaration') features.push([property, properties[property]]);
    if (type === 'Identifier' && owner) {
      features.push([`${owner}: ${name}`, properties[owner]?.[name]]);
    }
    if (type === 'Function') features.push([`${name}()`, types[name] ?? types.color[name]]);
    if (type === 'Dimension') features.push([unit, types.length[unit]]);
    if (type === 'Atrule') features.push([`@${name}`, rules[name]]);
    if (type === 'NestingSelector') features.push(['&', selectors.nesting]);
    if (type.startsWith('Pseudo')) features.push([`:${name}`, selectors[name]]);
  });
  return features;
}

/** Every member of a built-in object that is named. tsconfig.json's `lib` limits only the language's. */
function scriptFeatures() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(filesEnding(/\.tsx?$/), options);
  const checker = program.getTypeChecker();
  const features: Feature[] = [];
  function visit(node: ts.Node) {
    if (ts.isPropertyAccessExpression(node) || ts.isCallOrNewExpression(node)) {
      const named = ts.isPropertyAccessExpression(node) ? node : node.expression;
      const symbol = checker.getSymbolAtLocation(named);
      if (
        symbol?.declarations?.some((d) => /[\\/]lib\.[\w.]+d\.ts$/.test(d.getSourceFile().fileName))
      ) {
        const [owner, member] = ts.isPropertyAccessExpression(named)
          ? [ownerOf(named.expression), symbol.name]
          : ['Window', symbol.name];
        const record = data.api[owner] ?? data.javascript.builtins[owner];
        const found = record?.[member] ?? record?.[`${member}_static`];
        features.push([
          `${owner}.${member}`,
          found ?? data.api.Element[member] ?? data.api[member],
        ]);
      }
    }
    ts.forEachChild(node, visit);
  }
  function ownerOf(receiver: ts.Expression) {
    const text = receiver.getText();
    if (Object.hasOwn(data.api, text) || Object.hasOwn(data.javascript.builtins, text)) return text;
    const type = checker.getApparentType(checker.getTypeAtLocation(receiver).getNonNullableType());
    return type.symbol?.name ?? '';
  }
  for (const file of program.getSourceFiles()) {
    if (/(^|\/)web\/(page|formats|report|solver)\//.test(file.fileName)) visit(file);
  }
  return features;
}

function filesEnding(pattern: RegExp) {
  return readdirSync('web/page', { recursive: true, encoding: 'utf8' })
    .filter((file) => pattern.test(file))
    .map((file) => `web/page/${file}`);
}

test('the styles use nothing newer than the browsers promised', () => {
  expect(readFileSync('index.html', 'utf8')).toMatch(/111, Firefox 115, Safari\s+16\.4/);
  const sample = 'a:has(b) { color: light-dark(red, blue); top: 1lh; display: grid }';
  expect(tooNew(styleFeatures(sample))).toEqual([':has', 'light-dark()', 'lh']);
  const sheets = filesEnding(/\.css$/).map((file) => readFileSync(file, 'utf8'));
  expect(tooNew(sheets.flatMap(styleFeatures))).toEqual([]);
});

test('the scripts use nothing newer than the browsers promised', { timeout: 120_000 }, () => {
  const features = scriptFeatures();
  const known = features.filter(([, record]) => record).map(([name]) => name);
  expect(known).toEqual(expect.arrayContaining(['HTMLDialogElement.showModal', 'Object.hasOwn']));
  expect(tooNew(features)).toEqual([]);
});
