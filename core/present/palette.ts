export interface Palette {
  text: string;
  muted: string;
  grid: string;
  surface: string;
  /** After Okabe and Ito, so that they stay apart under colour blindness. None means a loss or a gain. */
  series: string[];
  loss: string;
  gain: string;
  neutral: string;
  good: string;
  warn: string;
}

/** A place in `Palette.series`, or a role. */
export type Colour = number | 'loss' | 'gain' | 'neutral' | 'good' | 'warn' | 'text';

export const LIGHT: Palette = {
  text: '#1a2230',
  muted: '#5a6577',
  grid: '#e6e9ee',
  surface: '#ffffff',
  series: ['#1769b0', '#e08e0b', '#7059c7', '#b8609a', '#56aee0', '#8a7a1e', '#5a6577'],
  loss: '#cf4f1f',
  gain: '#0b9470',
  neutral: '#a5afbe',
  good: '#0b9470',
  warn: '#e0a30b',
};

export const DARK: Palette = {
  text: '#e4e8ef',
  muted: '#9aa5b6',
  grid: '#272e3a',
  surface: '#161b23',
  series: ['#5aa9ec', '#f0ad3d', '#a391f0', '#dd8fc2', '#9ad4f5', '#cfc05a', '#9aa5b6'],
  loss: '#f07f50',
  gain: '#3cc49e',
  neutral: '#5d697c',
  good: '#3cc49e',
  warn: '#f0c23d',
};

export const colourOf = (colour: Colour, palette: Palette): string =>
  typeof colour === 'number' ? palette.series[colour % palette.series.length] : palette[colour];

/** Tells scenarios' losses apart without the blues, which mean a gain. */
export const scenarioColour = (place: number): Colour => ([1, 5, 3, 6, 2, 'neutral'] as const)[place % 6];
