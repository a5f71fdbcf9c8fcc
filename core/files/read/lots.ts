// Statements list each holding as a summary and again as its lots. The summary is kept.
import { looksLikeDate } from './dates.ts';
import { addsUp, digitsOf, type Ledger } from './ledger.ts';

const LOT = /^((tax|open|closed) ?)?(lots?|details?)\b/i;
const isDate = (text: string): boolean => /\d[-/., ]+\w/.test(text) && /\d\D+\d/.test(text) && looksLikeDate(text);

interface Group {
  summary: number;
  lots: number[];
}

/** Runs of lines with one name, or with none after the first, in which the first or last is the sum of the others. */
function groupsOf(ledger: Ledger, lines: number[], key: string[][]): { adding: Group[]; others: number } {
  const follows = (i: number, head: number): boolean =>
    key.every((column) => !column[i] || column[i] === column[head] || LOT.test(column[i]) || isDate(column[i]));
  const adding: Group[] = [];
  let others = 0;
  for (let at = 0, end = 1; at < lines.length; at = end++) {
    while (end < lines.length && follows(lines[end], lines[at])) end++;
    if (end - at < 2) continue;
    const run = lines.slice(at, end);
    const group = [
      { summary: run[0], lots: run.slice(1) },
      { summary: run[run.length - 1], lots: run.slice(0, -1) },
    ].find(({ summary, lots }) =>
      addsUp(ledger, summary, lots.length, (k) => lots.reduce((sum, i) => sum + ledger.figures[k][i], 0)),
    );
    if (group) adding.push(group);
    else others++;
  }
  return { adding, others };
}

/** `key` are the columns that name a holding. `doubts` are summaries by their arithmetic alone, with too little to go on. */
export function findLots(ledger: Ledger, lines: number[], key: string[][]): { lots: number[]; doubts: number[] } {
  if (!key.length) return { lots: [], doubts: [] };
  const { adding, others } = groupsOf(ledger, lines, key);
  const saysLot = (i: number): boolean => ledger.words.some((column) => LOT.test(column[i]));
  const isMarked = ({ summary, lots }: Group): boolean => lots.every((i) => saysLot(i) !== saysLot(summary));
  const differs = ({ summary, lots }: Group): boolean =>
    ledger.words.some((column) => lots.every((i) => !column[i] !== !column[summary]));
  const isUneven = ({ lots }: Group): boolean => lots.some((i) => ledger.figures[0][i] !== ledger.figures[0][lots[0]]);
  const several = adding.filter(({ lots }) => lots.length > 1);
  const evident =
    several.length > 1 ||
    several.some((group) => differs(group) || (!others && isUneven(group)) || digitsOf(ledger, group.summary) > 3);
  const taken = evident && others <= adding.length / 4 ? adding : adding.filter(isMarked);
  return {
    lots: taken.flatMap(({ lots }) => lots),
    doubts: taken.length || others ? [] : several.map(({ summary }) => summary),
  };
}
