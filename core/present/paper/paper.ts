// The committee paper: its sections in order. A section with nothing to say is left out.
import type { PaperFacts, PaperSection } from '../../analyses/month-end/paper.ts';
import type { Block, BoardSection } from '../month-end/board-facts.ts';
import { longDate } from '../month-end/scale.ts';
import { breakingBlocks, capitalBlocks, regulatoryBlocks } from './findings.ts';
import { firstPage } from './first-page.ts';
import { heatMapBlocks, scenarioBlocks } from './scenarios.ts';
import { trendBlocks } from './trend.ts';
import { trustBlocks } from './trust.ts';

export const SECTION_TITLES: Record<PaperSection, string> = {
  summary: 'Where we stand',
  capital: 'Capital under stress',
  'heat-map': 'Losses by scenario',
  scenarios: 'The scenarios',
  trend: 'The trend',
  breaking: 'What would break the book',
  regulatory: 'Regulatory tests and liquidity',
  trust: 'How far to trust the figures',
};

const BLOCKS: Record<Exclude<PaperSection, 'summary'>, (facts: PaperFacts) => Block[]> = {
  capital: capitalBlocks,
  'heat-map': heatMapBlocks,
  scenarios: scenarioBlocks,
  trend: trendBlocks,
  breaking: breakingBlocks,
  regulatory: regulatoryBlocks,
  trust: trustBlocks,
};

export interface Paper {
  title: string;
  /** The organisation, the date and the author. */
  byline: string;
  /** These stand alone on the first page. */
  opening: BoardSection[];
  sections: BoardSection[];
}

export const paperTitle = ({ choices, asOf }: Pick<PaperFacts, 'choices' | 'asOf'>): string =>
  `${choices.title ?? 'Risk committee paper'}${asOf && !choices.title?.includes(longDate(asOf)) ? `, ${longDate(asOf)}` : ''}`;

const paragraphsOf = (text = ''): Block[] =>
  text
    .split(/\n\s*\n/)
    .flatMap((paragraph): Block[] => (paragraph.trim() ? [{ kind: 'note', text: paragraph.trim() }] : []));

export function presentPaper(facts: PaperFacts): Paper {
  const { organisation, preparedBy, commentary, leftOut } = facts.choices;
  const sections = (Object.keys(BLOCKS) as (keyof typeof BLOCKS)[]).flatMap((key): BoardSection[] => {
    const own = leftOut.includes(key) ? [] : BLOCKS[key](facts);
    const said = leftOut.includes(key) ? [] : paragraphsOf(commentary[key]);
    // The commentary follows the finding.
    const lead = own[0]?.kind === 'lead' ? 1 : 0;
    return own.length || said.length
      ? [{ title: SECTION_TITLES[key], blocks: [...own.slice(0, lead), ...said, ...own.slice(lead)] }]
      : [];
  });
  return {
    title: paperTitle(facts),
    byline: [organisation, `Prepared by ${preparedBy} on ${longDate(facts.madeOn)}`].filter(Boolean).join(' · '),
    opening: firstPage(facts, paragraphsOf(commentary.summary), paragraphsOf(commentary.decisions)),
    sections,
  };
}
