import type { PaperFacts } from '../../analyses/month-end/paper.ts';
import { presentPaper } from '../../present/paper/paper.ts';
import { readLogo } from './logo.ts';
import { paperPdf } from './paper-pdf.ts';

export interface WrittenPaper {
  bytes: Uint8Array;
  warnings: string[];
}

export async function writePaper(facts: PaperFacts, format: 'pdf' | 'docx'): Promise<WrittenPaper> {
  const paper = presentPaper(facts);
  const logo = facts.choices.logo ? readLogo(facts.choices.logo) : null;
  if (format === 'pdf') return paperPdf(paper, facts, logo);
  return { bytes: await (await import('./paper-word.ts')).paperWord(paper, facts, logo), warnings: [] };
}
