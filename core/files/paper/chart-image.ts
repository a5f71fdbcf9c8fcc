// A chart as a PNG picture, for Word. resvg draws our SVG with the report's own font, so no system font is needed.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { fontFile } from '../pack/pdf.ts';

/** Pixels of the picture for each of the SVG's, which is sharp in print. */
const SHARPNESS = 2;

let fonts: Promise<Uint8Array[]> | undefined;

async function load(): Promise<Uint8Array[]> {
  await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return ['Regular', 'Medium'].map((style) => readFileSync(fontFile(style)));
}

export async function svgToPng(svg: string): Promise<Uint8Array> {
  const font = { fontBuffers: await (fonts ??= load()), defaultFontFamily: 'Roboto', sansSerifFamily: 'Roboto' };
  const drawing = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: SHARPNESS } });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
