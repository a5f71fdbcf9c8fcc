import type { Content } from 'pdfmake/interfaces.js';
import type { PaperFacts } from '../../analyses/month-end/paper.ts';
import type { Paper } from '../../present/paper/paper.ts';
import { boardPages } from '../pack/board-pages.ts';
import { glyphWarnings, INK, pageSetup, renderPdf, small } from '../pack/pdf.ts';
import type { Logo } from './logo.ts';
import type { WrittenPaper } from './write-paper.ts';

export async function paperPdf(
  { title, byline, opening, sections }: Paper,
  { choices, madeOn }: PaperFacts,
  logo: Logo | null,
): Promise<WrittenPaper> {
  const heading: Content = {
    stack: [{ text: title, fontSize: 19, bold: true, color: INK.brand, lineHeight: 1.05 }, small(byline)],
  };
  const body = [
    ...boardPages(opening),
    ...(sections.length ? [{ stack: boardPages(sections), pageBreak: 'before' as const }] : []),
  ];
  const bytes = await renderPdf({
    ...pageSetup({ title, preparedBy: choices.preparedBy ?? '', createdAt: madeOn }),
    content: [
      logo ? { columns: [heading, { image: logo.dataUrl, width: logo.width }], columnGap: 16 } : heading,
      ...body,
    ],
  });
  return { bytes, warnings: glyphWarnings([heading, body]) };
}
