import { escapeUTF8 } from 'entities/escape';
import sharp, { type OutputInfo, type OverlayOptions } from 'sharp';
import { FONT_FILE } from '../../next/font';
import { CARD_SIZE, COLOURS } from './images';
import { shorten } from './shorten';

/** sharp cannot read the theme's WOFF2 files. Scripts that Geist lacks use the system's fonts. */
const FONT = 'Geist';

const MARGIN = 80;
const TEXT_WIDTH = CARD_SIZE.width - 2 * MARGIN;
const MAX_TITLE = 110;
const MAX_BYLINE = 45;
/** Code points that no font has. Each is drawn as a box with its four or six digits. */
const UNASSIGNED = ['\u0378', '\u{3fff0}'];
const PICTOGRAPHS = /[\p{Emoji_Presentation}\p{Regional_Indicator}\p{Cc}\ufe0f]/gu;

type Picture = { data: Buffer; info: OutputInfo };

async function draw(text: string, size: number, colour = COLOURS.ink): Promise<Picture> {
  const markup = `<span foreground="${colour}">${escapeUTF8(text)}</span>`;
  const options = { font: `${FONT} ${size}`, fontfile: FONT_FILE, width: TEXT_WIDTH };
  return sharp({ text: { text: markup, ...options, wrap: 'word-char', rgba: true } })
    .png({ compressionLevel: 0 })
    .toBuffer({ resolveWithObject: true });
}

/** Whether the machine has a font for every letter. A missing one has the size of the box. */
async function canDraw(text: string): Promise<boolean> {
  const sizeOf = (letter: string): Promise<string> =>
    draw(letter, 100).then(({ info }) => `${info.width}x${info.height}`);
  const unusual = new Set(text.match(/(?![\u0000-\u017f\p{DI}])[\p{L}\p{N}\p{S}]/gu));
  if (unusual.size === 0) return true;
  const boxes = await Promise.all(UNASSIGNED.map(sizeOf));
  const sizes = await Promise.all([...unusual].map(sizeOf));
  return !sizes.some((size) => boxes.includes(size));
}

/** The texts that can be drawn, cut to length. */
async function drawable(texts: string[], limit: number): Promise<string[]> {
  const tidy = texts.map((text) => shorten(text.replace(PICTOGRAPHS, '').trim(), limit));
  const usable = await Promise.all(tidy.map((text) => /[\p{L}\p{N}]/u.test(text) && canDraw(text)));
  return tidy.filter((_, index) => usable[index]);
}

/** At the largest size that fits its space. */
async function drawHeading(text: string): Promise<Picture> {
  for (const size of [88, 68, 54]) {
    const heading = await draw(text, size);
    if (heading.info.height <= 330) return heading;
  }
  return draw(shorten(text, MAX_TITLE / 2), 48);
}

/** A PNG with the first of these texts that can be drawn as its heading, and the next below. */
export async function drawCard(title: string, siteTitle: string, host: string): Promise<Buffer> {
  const [heading = host] = await drawable([title, siteTitle], MAX_TITLE);
  const bylines = await drawable([siteTitle, host], MAX_BYLINE);
  const byline = bylines.find((text) => text !== shorten(heading, MAX_BYLINE));

  const rule = { width: 96, height: 8, channels: 3 as const, background: COLOURS.accent };
  const layers: OverlayOptions[] = [
    { input: { create: rule }, left: MARGIN, top: MARGIN },
    { input: (await drawHeading(heading)).data, left: MARGIN, top: 140 },
  ];
  if (byline) {
    layers.push({ input: (await draw(byline, 34, COLOURS.muted)).data, left: MARGIN, top: 520 });
  }
  return sharp({ create: { ...CARD_SIZE, channels: 3, background: COLOURS.paper } })
    .composite(layers)
    .png()
    .toBuffer();
}
