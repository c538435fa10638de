/**
 * Words that suggest what a cell or a heading means. They only propose: the account says what was
 * taken, and a wrong suggestion costs one choice.
 */
import { wordOf } from '../cells.ts';
import type { Cell } from '../grid.ts';
import type { Shape } from '../shape.ts';

/** With the words that spreadsheets in other languages save for TRUE and FALSE. */
export const YES_AND_NO: string[][] =
  '1/0 y/n yes/no true/false ja/nein ja/nee ja/nej oui/non si/no sí/no sì/no sim/não tak/nie ano/ne да/нет はい/いいえ 是/否 wahr/falsch waar/onwaar vrai/faux vero/falso verdadero/falso verdadeiro/falso'
    .split(' ')
    .map((pair) => pair.split('/'));

const HEADINGS = {
  id: /^(|#|n[or°]|nº|num\p{L}*|id|index|row|obs|serial|s n|unit|item|part|sample|subject|patient|user|visitor|pump|machine|engine|device|failure|week|day|month|shift|lot|batch|box|\p{L}+ (id|no|nr|number))$/u,
  unit: /^(id|serial|s n|unit|item|pump|machine|engine|device|system|gerät|einheit|maschine|unité|unidad|equipo)( id| no| number)?$/,
  period:
    /^(date|day|week|month|quarter|year|period|datum|tag|woche|monat|jour|semaine|mois|fecha|día|semana|mes)\b/,
  size: /^(n|size|qty|quantity|count|freq\w*|batch size|sample size|number|anzahl|menge|nombre|cantidad)$|checked|inspected|tested|sampled/,
  mean: /\b(mean|average|avg|mittelwert|moyenne|media)\b/,
  sd: /\b(s|sd|std|stdev|stddev|std dev|standard deviation|σ|écart type)\b/,
  subjects:
    /\b(n|size|count|total|visitors|visits|users|sessions|subjects|patients|exposed|enrolled|trials|besucher|visiteurs)\b/,
  exposure: /hours|area|exposure|minutes|days|length|volume/,
  good: /pass|\bok\b|good|conform|accept|success|bestanden|\bgut\b|\bi o\b|\bbon\b|réussi|aprobad|buen|idoneo|goed|godk/,
  failure:
    /fail|ausf[aä]ll|panne|défaill|fall[ao]|aver[ií]a|guast|\bttf\b|\bevents?\b|\bdead\b|\bdied\b/,
  survival: /censor|suspen|surviv|running|so far|zensiert|censur/,
  gap: /\bgaps?\b|between|since|interval|zwischen|entre|\btbf\b/,
  total: /cumul|\bcum\b|total|so far|to date|kumul|acumul/,
  group:
    /\b(group|arm|variant|treatment|bucket|condition|gruppe|groupe|grupo|gruppo|bras|variante)\b/,
};

const CELLS = {
  outcome:
    /^(pass(ed)?|fail(ed|ure)?|success|n?ok|not ok|ng|good|bad|defect(ive)?|accept(ed)?|reject(ed)?|heads?|tails?|[htpf]|pos(itive)?|neg(ative)?|present|absent|alive|dead|hit|miss)$/,
  total:
    /^((grand |sub-?)?totals?|sum|summe|gesamt|somme|suma|totale|totaal|summa|итого|合計|mean|average):?$/,
  remark: /average|mean|median|total|\ball\b|nominal|target|^[ul][sc]l$|^tol|out of|limit/,
  passed: /^(p|pass(ed)?|success|correct)$/,
  failed: /^(f|fail(ed|ure)?|dead|died|event)$/,
  running: /^(s|c|r|(still )?running|suspen\w+|censored|surviv\w+|removed|working|alive|ok)$/,
  groupA: /^(a|control|ctrl|placebo|kontrolle|témoin)$/,
  groupB: /^(b|treat(ment|ed)|vaccine|variant|test|active|drug|verum)$/,
};

export function headed(hint: keyof typeof HEADINGS, { name }: Pick<Shape, 'name'>): boolean {
  return HEADINGS[hint].test(name);
}

export function says(hint: keyof typeof CELLS, cell: Cell): boolean {
  return typeof cell === 'string' && CELLS[hint].test(wordOf(cell));
}

export function bitOf(cell: Cell): 0 | 1 | undefined {
  const word = wordOf(cell);
  if (YES_AND_NO.some(([yes]) => yes === word)) return 1;
  return YES_AND_NO.some(([, no]) => no === word) ? 0 : undefined;
}

/** A column that numbers or names its rows. */
export function isIndex(shape: Shape): boolean {
  const { serial, consecutive, counts, heading, numbers = [] } = shape;
  if (serial || (consecutive && heading !== '' && headed('id', shape))) return true;
  return counts && heading !== '' && headed('id', shape) && numbers.some((value) => value > 1);
}
