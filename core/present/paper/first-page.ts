// The page that stands alone: the position, the breaches, what changed, and the decisions needed.
import type { PaperBook, PaperFacts } from '../../analyses/month-end/paper.ts';
import { listNames } from '../../errors.ts';
import { booksTable, describeFirm, firmFigures, totalOf } from '../firm/dashboard.ts';
import { describeLimits, measureOf, mostUsed, usedText } from '../firm/limits.ts';
import { percent, plural, share, shortMoney } from '../format.ts';
import type { Block, BoardSection } from '../month-end/board-facts.ts';
import { describeChange, hasMoved, inOrder } from '../month-end/change.ts';
import { describeRestatement } from '../month-end/history.ts';
import { longDate } from '../month-end/scale.ts';
import type { Figure } from '../presentation.ts';
import { capitalFinding, leadsWithDraft } from './findings.ts';

const MAX_BOOKS = 9;
const MAX_BREACHES = 4;

const note = (text: string, tone?: 'warn' | 'bad'): Block => ({ kind: 'note', text, tone });

/** The book that speaks for the paper: the firm's total, or the only book. */
export const leadBook = ({ books }: PaperFacts): PaperBook | undefined =>
  totalOf(books) ?? (books.length === 1 ? books[0] : undefined);

function figuresOf({ value, var: valueAtRisk, es, terms, scenarios: [worst], currency }: PaperBook): Figure[] {
  const all: [string, number | null, string?][] = [
    ['Value', value],
    ['VaR', valueAtRisk, terms],
    ['Expected shortfall', es, 'The mean loss beyond VaR'],
    ['Worst approved scenario', worst?.loss ?? null, worst?.name],
  ];
  return all.flatMap(([label, amount, detail]) =>
    amount === null ? [] : [{ label, text: shortMoney(amount, currency), detail }],
  );
}

function position(facts: PaperFacts): Block[] {
  const { books } = facts;
  const capital = books.flatMap((book) => capitalFinding(book, books.length > 1));
  if (books.length === 1) {
    const [book] = books;
    if (book.problem) return [note(`${book.name} cannot be valued. ${book.problem}`, 'bad')];
    const worth =
      book.value === null ? `${book.name}. ` : `${book.name} is worth ${shortMoney(book.value, book.currency)}. `;
    return capital.some(({ kind }) => kind === 'lead')
      ? capital
      : [
          { kind: 'lead', text: worth + describeLimits(book.limits) },
          ...capital,
          { kind: 'figures', figures: figuresOf(book) },
        ];
  }
  const usedMost = (book: PaperBook): number =>
    book.holds.length ? Infinity : (mostUsed(book.limits).at(0)?.used ?? -1);
  const listed = new Set(books.toSorted((a, b) => usedMost(b) - usedMost(a)).slice(0, MAX_BOOKS));
  const table = booksTable(books.filter((book) => listed.has(book)));
  const rest =
    books.length > listed.size
      ? ` ${plural(books.length - listed.size, 'book')} further from their limits are not listed.`
      : '';
  const figures = firmFigures(books);
  return [
    ...capital,
    { kind: 'lead', text: describeFirm(books) },
    ...(figures.length ? [{ kind: 'figures' as const, figures }] : []),
    {
      kind: 'table',
      table: { ...table, title: '', caption: `${table.caption} Scenarios are the approved ones.${rest}` },
    },
  ];
}

function breaches({ books }: PaperFacts): Block[] {
  const all = books.flatMap((book) =>
    book.limits.filter(({ status }) => status === 'red' || status === 'amber').map((use) => ({ book, use })),
  );
  const lines = all
    .sort((a, b) => (b.use.used ?? 0) - (a.use.used ?? 0))
    .slice(0, MAX_BREACHES)
    .map(({ book, use }): Block => {
      const short = (amount: number | null): string => shortMoney(amount ?? 0, book.currency);
      const comment = book.breaches.find(({ name }) => name === use.name)?.comment ?? '';
      const cause = use.cause === measureOf(use) || use.cause === 'VaR' ? use.cause : `“${use.cause}”`;
      const verdict = use.status === 'red' ? 'breaches' : 'is close to';
      const text = `${book.name} ${verdict} “${use.name}”, at ${usedText(use.used ?? 0)}: ${cause} comes to ${short(use.amount)}, against ${short(use.limit)}. ${comment.slice(0, 300)}`;
      return note(text.trim(), use.status === 'red' ? 'bad' : undefined);
    });
  const others = all
    .slice(lines.length)
    .map(({ book, use }) => `${book.name}’s ${use.name} at ${usedText(use.used ?? 0)}`);
  const unmeasured = books.flatMap(({ limits }) => limits).filter(({ status }) => !status).length;
  const hasLimits = books.some(({ limits }) => limits.length);
  return [
    ...lines,
    ...(all.length > lines.length ? [note(`Also breached or close to it: ${listNames(others, 4)}.`)] : []),
    ...(unmeasured
      ? [
          note(
            `${plural(unmeasured, 'limit is', 'limits are')} not measured, because there is no up-to-date VaR or no approved scenario applies.`,
            'warn',
          ),
        ]
      : []),
    ...(hasLimits && !all.length && !unmeasured ? [note('No limit is breached, or close to it.')] : []),
  ];
}

function changes(facts: PaperFacts): Block[] {
  const lead = leadBook(facts);
  const own = lead?.change
    ? inOrder(lead.change.changes).filter((one) => one.measure !== 'es' && one.measure !== 'loss' && hasMoved(one))
    : [];
  const since = lead?.change?.before.asOf ? `Since ${longDate(lead.change.before.asOf)}: ` : '';
  const movers = facts.books
    .flatMap((book) =>
      book !== lead && book.var !== null && book.previous?.var
        ? [{ name: book.name, change: book.var / book.previous.var - 1 }]
        : [],
    )
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .slice(0, 3);
  const moved = movers.map(({ name, change }) => `${name} (${change > 0 ? '+' : ''}${share(change)})`);
  return [
    ...(own.length
      ? [
          note(
            since +
              own
                .slice(0, 2)
                .map((one) => describeChange(one, lead?.currency ?? null))
                .join(' '),
          ),
        ]
      : []),
    ...(moved.length ? [note(`VaR changed most in ${new Intl.ListFormat('en-GB').format(moved)}.`)] : []),
    ...facts.books.flatMap(({ name, restatements }) =>
      restatements.map((one) => note(`${name}: ${describeRestatement(one)}`, 'warn')),
    ),
  ];
}

/** What the figures themselves put before the committee. */
function decisions({ books }: PaperFacts): Block[] {
  const breached = books.filter(({ limits }) => limits.some(({ status }) => status === 'red')).map(({ name }) => name);
  const drafts = new Set(books.flatMap((book) => book.drafts.map(({ name }) => name)));
  const [worse] = books
    .flatMap((book) =>
      book.drafts
        .slice(0, 1)
        .filter(({ loss }) => loss > Math.max(0, book.scenarios.at(0)?.loss ?? 0))
        .map((draft) => ({ book, draft })),
    )
    .sort((a, b) => b.book.holds.length - a.book.holds.length || b.draft.loss - a.draft.loss);
  const ofValue =
    worse?.book.value && worse.book.value > 0
      ? `, ${percent(worse.draft.loss / worse.book.value, 0)} of its value`
      : '';
  const beyond = worse
    ? ` In “${worse.draft.name}”, ${worse.book.name} would lose ${shortMoney(worse.draft.loss, worse.book.currency)}${ofValue}, more than in any approved scenario.`
    : '';
  const atRisk = books.filter(({ draftsBreach }) => draftsBreach).map(({ name }) => name);
  const wouldBreach = atRisk.length ? ` Approving them would breach a limit in ${listNames(atRisk, 6)}.` : '';
  const unless = books.some(leadsWithDraft) ? ' but the capital projection' : '';
  return [
    ...(breached.length
      ? [
          note(
            `Decide whether to reduce the risk in ${new Intl.ListFormat('en-GB').format(breached.slice(0, 6))}, or to accept the ${breached.length > 1 ? 'breaches' : 'breach'}.`,
          ),
        ]
      : []),
    ...(drafts.size
      ? [
          note(
            `Approve or reject ${plural(drafts.size, 'draft scenario')}, which no figure on this page${unless} includes.${beyond}${wouldBreach}`,
          ),
        ]
      : []),
  ];
}

export function firstPage(facts: PaperFacts, commentary: Block[], asked: Block[]): BoardSection[] {
  const needed = [...asked, ...decisions(facts)];
  return [
    { title: 'Where we stand', blocks: [...position(facts), ...commentary] },
    { title: 'Limits', blocks: breaches(facts) },
    { title: 'What changed', blocks: changes(facts) },
    {
      title: 'Decisions needed',
      blocks: needed.length ? needed : [note('None. The committee is asked to note this paper.')],
    },
  ].filter(({ blocks }) => blocks.length);
}
