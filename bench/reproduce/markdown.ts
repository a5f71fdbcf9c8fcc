import { mkdirSync, writeFileSync } from 'node:fs';
import type { Chart } from '../../core/present/chart.ts';
import { chartToSvg } from '../../core/present/echarts.ts';

/** The default export of a file in `sections`. Null leaves the page's section as it is. */
export type Section = (options: { replications: number }) => Promise<string | null>;

const CHARTS = new URL('../../docs/validation/', import.meta.url);

export const table = (header: string[], rows: (string | number)[][]): string =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

/** Writes the chart beside the page, and gives the Markdown that shows it. */
export function figure(name: string, chart: Chart): string {
  mkdirSync(CHARTS, { recursive: true });
  writeFileSync(new URL(`${name}.svg`, CHARTS), chartToSvg(chart, 720, 300));
  return `${chart.title}:\n\n![${chart.title}](validation/${name}.svg)`;
}
