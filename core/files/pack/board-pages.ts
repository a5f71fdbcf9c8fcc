// The report for the board, as pdfmake content.
import type { Content } from 'pdfmake/interfaces.js';
import type { Block, BoardSection } from '../../present/month-end/board-facts.ts';
import { INK, pdfCharts, pdfFigures, pdfTable, TONES } from './pdf.ts';

function pdfBlock(block: Block): Content {
  switch (block.kind) {
    case 'lead':
    case 'note': {
      const color = block.tone ? TONES[block.tone] : INK.text;
      return { text: block.text, color, fontSize: block.kind === 'lead' ? 11 : 9.5, margin: [0, 1, 0, 5] };
    }
    case 'item': {
      const { title, detail, text, caution, charts = [] } = block;
      const label = [
        { text: title, bold: true },
        { text: detail ? `   ${detail}` : '', fontSize: 8, color: INK.muted },
      ];
      return {
        unbreakable: true,
        margin: [0, 4, 0, 4],
        stack: [
          { text: label },
          { text },
          ...(caution ? [{ text: caution, color: TONES.bad }] : []),
          ...pdfCharts(charts).map((row) => ({ ...(row as object), unbreakable: false }) as Content),
        ],
      };
    }
    case 'figures':
      return { stack: pdfFigures(block.figures), unbreakable: true };
    case 'chart':
      return pdfCharts([block.chart]);
    case 'charts':
      return pdfCharts(block.charts);
    case 'table':
      return pdfTable(block.table);
  }
}

/** A heading stays with its first block. */
export const boardPages = (sections: readonly BoardSection[]): Content[] =>
  sections.flatMap(({ title, blocks }) => {
    const [first, ...rest] = blocks.map(pdfBlock);
    const heading: Content = { text: title, fontSize: 13, bold: true, color: INK.brand, margin: [0, 13, 0, 3] };
    return [{ stack: [heading, first], unbreakable: true }, ...rest];
  });
