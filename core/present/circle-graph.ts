// Named nodes round a circle, with links across it.
import type { CustomChart } from './chart.ts';
import { baseOption } from './chart-frame.ts';

type Role = 'neutral' | 'loss' | 'warn' | 'gain';

export interface Graph extends Pick<CustomChart, 'title' | 'caption' | 'controls' | 'wide'> {
  arrows: boolean;
  categories: { name: string; symbol: 'circle' | 'diamond' | 'triangle' | 'rect'; colour: Role }[];
  /** A node's area follows its `size`; without one it has a fixed area. */
  nodes: { name: string; category: number; size?: number; tip: string }[];
  /** Between places in `nodes`. */
  links: { from: number; to: number; size: number; colour: Role; strong: boolean; tip: string }[];
}

const largestOf = (items: readonly { size?: number }[]): number =>
  items.reduce((most, { size = 0 }) => Math.max(most, size), 0) || 1;

export function circleGraph({ arrows, categories, nodes, links, ...common }: Graph): CustomChart {
  const crowded = nodes.length > 60;
  const wide = common.wide ?? nodes.length > 40;
  const labelWidth = wide ? 112 : 78;
  const margin = 22 + Math.min(labelWidth, 6 * Math.max(...nodes.map(({ name }) => name.length)));
  const largestNode = largestOf(nodes);
  const largestLink = largestOf(links);
  const data = nodes.map(({ name, category, size, tip }, i) => ({
    name: String(i),
    shown: name,
    category,
    symbol: categories[category].symbol,
    symbolSize: size === undefined ? 14 : (crowded ? 6 : 9) + (crowded ? 9 : 17) * Math.sqrt(size / largestNode),
    tip,
  }));
  return {
    ...common,
    kind: 'custom',
    wide,
    height: 2 * margin + (crowded ? 560 : nodes.length > 40 ? 380 : 320),
    option: (palette) => ({
      legend: {
        top: 0,
        left: 0,
        selectedMode: false,
        itemWidth: 11,
        itemHeight: 11,
        textStyle: { color: palette.muted },
        data: categories.map(({ name, symbol }) => ({ name, icon: symbol })),
      },
      tooltip: {
        ...baseOption(palette).tooltip,
        formatter: (hovered: unknown) => (hovered as { data: { tip: string } }).data.tip,
      },
      series: {
        type: 'graph',
        layout: 'circular',
        circular: { rotateLabel: true },
        top: 28 + margin,
        bottom: margin,
        left: margin,
        right: margin,
        categories: categories.map(({ name, colour }) => ({ name, itemStyle: { color: palette[colour] } })),
        data,
        label: {
          show: true,
          position: 'right',
          color: palette.text,
          fontSize: crowded ? 10 : 11,
          width: labelWidth,
          overflow: 'truncate',
          formatter: ({ data }) => (data as { shown: string }).shown,
        },
        edgeSymbol: ['none', arrows ? 'arrow' : 'none'],
        edgeSymbolSize: 6,
        emphasis: { focus: 'adjacency' },
        links: links.map(({ from, to, size, colour, strong, tip }) => ({
          source: String(from),
          target: String(to),
          lineStyle: {
            curveness: 0.25,
            width: 0.6 + (2.4 * size) / largestLink,
            color: palette[colour],
            opacity: strong ? 0.5 : 0.25,
          },
          tip,
        })),
      },
    }),
  };
}
