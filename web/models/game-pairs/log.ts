/** The output of the engine testers' tools: fastchess, fishtest and OpenBench. */
import { FormatError } from '../../formats/error.ts';

const COUNTS = /(?:Ptnml ?\(0-2\) ?:|Penta *\|) *\[?([\d, ]+)/;
const GAMES = /(?:Games *:|Games *\| *N:|Total:) *(\d+)/;
const WINS_AND_LOSSES = /^Score of .*: \d+ - \d+ - \d+/m;

export function isEngineLog(text: string): boolean {
  return COUNTS.test(text) || GAMES.test(text) || WINS_AND_LOSSES.test(text);
}

export const NO_PAIRS =
  'The log has no counts of pairs. Wins, losses and draws alone, as cutechess prints them, do not tell them, and its bounds are in logistic Elo. Use the output of fastchess, fishtest or OpenBench.';

/** Reads a log line by line. A summary gives the five counts so far. Throws FormatError. */
export function logReader(): (line: string) => number[] | undefined {
  let games: number | undefined;
  let before = [0, 0, 0, 0, 0];
  return (line) => {
    const [total, found] = [GAMES.exec(line)?.[1], COUNTS.exec(line)?.[1]];
    if (total !== undefined) games = Number(total);
    if (found === undefined) return undefined;
    const counts = (found.match(/\d+/g) ?? []).map(Number);
    const pairs = counts.reduce((sum, count) => sum + count, 0);
    if (counts.length !== 5)
      throw new FormatError(`There must be five counts of pairs, not ${counts.length}.`);
    if (games !== undefined && games !== 2 * pairs) {
      throw new FormatError(
        `The counts make ${pairs} pairs, which disagrees with the total of ${games} games.`,
      );
    }
    if (counts.some((count, i) => count < before[i])) {
      throw new FormatError(
        'A count is smaller than in the summary before. Give the log of one match.',
      );
    }
    [games, before] = [undefined, counts];
    return counts;
  };
}
