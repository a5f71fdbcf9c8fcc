// The month that each holdings file belongs to. A file that is ahead of the prices waits for them.
import { sha256 } from '../../../db/blobs.ts';
import { covers, isLateDownload, isMonthEnd, monthNumber } from '../../analyses/month-end/dates.ts';
import { impliedDate, statedPrices } from '../../analyses/month-end/implied-date.ts';
import { longDate } from '../../present/month-end/scale.ts';
import { BOOK_ALONE } from '../studies/subjects.ts';
import { type BookState, lastPriced } from './book-state.ts';
import { isCarried } from './history.ts';
import { type ReadHoldings, readHoldings, readOnDate, withHistory } from './holdings.ts';
import { unlessUnsuited } from './measure.ts';
import { type Dialogue, type GivenFile, RESTATE } from './questions.ts';
import type { RollReader } from './reader.ts';
import { type BookSnapshot, type Source, subjectOf } from './views.ts';

export interface Placing {
  reader: RollReader;
  dialogue: Dialogue;
  state: BookState;
  sets: Source[];
  /** What to do by default with holdings that have no date and no new prices. */
  undated: 'show' | 'wait';
}

export interface Placed {
  /** By valuation date, which is null for a book whose data has no dates. */
  byDate: Map<string | null, ReadHoldings[]>;
  waiting: { file: GivenFile; asOf: string | null }[];
  /** Waiting holdings that are shown on the old prices meanwhile. */
  interim: ReadHoldings[];
}

export const hashOf = (file: GivenFile): string => sha256(file.bytes);

/** A valuation date; or the date whose prices the holdings wait for; or null, to leave the file out. */
type Destination = { date: string | null } | { wait: string | null; show?: boolean } | null;

async function dateOfUndated(placing: Placing, read: ReadHoldings, priced: string): Promise<Destination> {
  const { dialogue, state, undated } = placing;
  const latest = state.months[state.months.length - 1];
  if (state.asOf && priced > state.asOf && !isLateDownload(state.asOf, priced)) return { date: priced };
  if (isCarried(latest) || !state.asOf) return { date: state.asOf };
  const answer = dialogue.askOrSkip(
    read.file,
    `It has no date, and there are no prices after ${longDate(state.asOf)}.`,
    [
      { value: 'wait', label: 'Keep it for the next prices' },
      { value: 'show', label: 'Keep it, and show it on the old prices meanwhile' },
      { value: 'correct', label: `It corrects the holdings of ${longDate(state.asOf)}` },
    ],
    read.file.isWaiting ? 'wait' : undated,
  );
  if (answer === 'correct') return { date: state.asOf };
  return answer ? { wait: null, show: answer === 'show' } : null;
}

async function destinationOf(placing: Placing, read: ReadHoldings): Promise<Destination> {
  const { reader, dialogue, state, sets } = placing;
  const view: BookSnapshot = { body: { ...state.book.body, book: read.book }, sets };
  const priced = await lastPriced(reader.workspace, view);
  if (!priced) return { date: state.asOf };
  const data = read.asOf ? null : await unlessUnsuited(subjectOf(reader.workspace, view, BOOK_ALONE));
  const date = read.asOf ?? impliedDate(statedPrices(read.book.positions), data?.subject.data ?? []);
  if (!date) return dateOfUndated(placing, read, priced);
  if (covers(priced, date)) {
    const day = await lastPriced(reader.workspace, view, date);
    if (day) return { date: day };
    dialogue.askOrSkip(read.file, `Its holdings are of ${longDate(date)}, before the prices begin.`, []);
    return null;
  }
  const couldBeHoliday = isMonthEnd(priced) && monthNumber(priced) === monthNumber(date);
  const text = `Its holdings are of ${longDate(date)}, and the prices end on ${longDate(priced)}.`;
  const choices = [
    { value: 'wait', label: 'Keep it until its prices come' },
    {
      value: 'old-prices',
      label: couldBeHoliday
        ? 'The markets were shut: use these prices'
        : `Take it as the holdings of ${longDate(priced)}`,
    },
  ];
  const answer = dialogue.askOrSkip(read.file, text, choices, 'wait');
  return answer === 'old-prices' ? { date: priced } : answer ? { wait: date } : null;
}

/** Whether the file may be taken for this date. Changing a closed or an earlier month is asked about first. */
function mayChange({ dialogue, state }: Placing, file: GivenFile, date: string | null): boolean {
  if (!date) return true;
  const month = state.months.find(({ asOf }) => asOf === date);
  if (month?.closed) {
    const text = `Its holdings are of ${longDate(date)}, which is closed. A restatement keeps both versions, and the next report says so.`;
    return dialogue.askOrSkip(file, text, [RESTATE]) !== null;
  }
  const lastHoldings = state.months.findLast((one) => !isCarried(one))?.asOf;
  if (lastHoldings && date < lastHoldings) {
    const text = `Its holdings are of ${longDate(date)}, and the book already has those of ${longDate(lastHoldings)}. Check that it is the right file.`;
    const label = month && !isCarried(month) ? 'Replace that month’s holdings' : 'Add it to the history';
    return dialogue.askOrSkip(file, text, [{ value: 'earlier', label }]) !== null;
  }
  if (date === lastHoldings)
    dialogue.warn(`${file.name} replaces the holdings of ${longDate(date)}.`, { code: 'holdings-replaced' });
  return true;
}

/** Whether this very file is already a month's holdings. If it may have been meant for another month, that is pointed out. */
function isRepeat({ dialogue, state }: Placing, { file, asOf }: ReadHoldings, bringsNewDate: boolean): boolean {
  const hash = hashOf(file);
  const month = state.months.findLast(({ holdingsFiles }) => holdingsFiles?.includes(hash));
  if (!month) return false;
  if (!month.asOf || (!bringsNewDate && month.asOf === state.asOf)) return true;
  const text = `It is the same file as the holdings of ${longDate(month.asOf)}.`;
  if (asOf || !bringsNewDate) {
    dialogue.warn(`${file.name}: ${text} Check that it is this month’s file.`, {
      code: 'older-file',
      severity: 'high',
    });
    return true;
  }
  return dialogue.askOrSkip(file, text, [{ value: 'again', label: 'The holdings are the same this month' }]) === null;
}

/** `files` are this update's, and then those that were waiting. */
export async function placeHoldings(placing: Placing, files: readonly GivenFile[]): Promise<Placed> {
  const { reader, dialogue, state, sets } = placing;
  const { body } = state.book;
  const placed: Placed = { byDate: new Map(), waiting: [], interim: [] };
  const priced = files.length ? await lastPriced(reader.workspace, { body, sets }) : null;
  const bringsNewDate = !!priced && !!state.asOf && priced > state.asOf && !isLateDownload(state.asOf, priced);
  const firstFor = new Map<string | null, GivenFile>();
  for (const file of files) {
    const first = await readHoldings(reader, body, sets, file);
    if (isRepeat(placing, first, bringsNewDate)) continue;
    const read = await withHistory(reader, dialogue, body, sets, first);
    const destination = read && (await destinationOf(placing, read));
    if (!read || !destination) continue;
    const date = 'date' in destination ? destination.date : destination.wait;
    const rival = firstFor.get(date);
    if (rival && file.isWaiting && !rival.isWaiting) {
      dialogue.warn(`${rival.name} replaces ${file.name}, which was waiting for prices.`, {
        code: 'holdings-replaced',
      });
      continue;
    }
    // A book may come in several files, but two months' holdings must not be added up.
    const both = [{ value: 'holdings', label: 'Hold the positions of both' }];
    if (rival && !dialogue.askOrSkip(file, `It lists holdings, as ${rival.name} does.`, both)) continue;
    if ('date' in destination && !mayChange(placing, file, date)) continue;
    firstFor.set(date, rival ?? file);
    if ('date' in destination)
      placed.byDate.set(date, [...(placed.byDate.get(date) ?? []), await readOnDate(reader, body, sets, read, date)]);
    else {
      placed.waiting.push({ file, asOf: date });
      if (destination.show) placed.interim.push(read);
    }
  }
  return placed;
}
