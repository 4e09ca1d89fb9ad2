import { createHash } from 'node:crypto';
import sharp from 'sharp';
import type { Attachment } from '../content/types';
import { motifs, type Between } from './motifs';

const palettes = {
  day: {
    ground: '#f3ead8',
    light: '#ecc269',
    bright: '#d9532f',
    mid: '#4b8a8c',
    dark: '#1d3247',
    words: 'vermilion, ochre, teal and navy on cream',
  },
  dusk: {
    ground: '#eec9ac',
    light: '#f8efdd',
    bright: '#c8452c',
    mid: '#7c7191',
    dark: '#2b2c4a',
    words: 'red and violet on peach',
  },
  moor: {
    ground: '#e9e7d2',
    light: '#dcc47c',
    bright: '#c9622f',
    mid: '#7b9563',
    dark: '#27453c',
    words: 'rust and two greens on grey',
  },
  night: {
    ground: '#22394f',
    light: '#f1dfb4',
    bright: '#e2703f',
    mid: '#4f8792',
    dark: '#101e2e',
    words: 'orange and cream on midnight blue',
  },
};

export interface Picture {
  id: number;
  name: string;
  /** Where WordPress will put the file, from the site's root. */
  path: string;
  alt: string;
  motif: keyof typeof motifs;
  palette: keyof typeof palettes;
}

const UPLOADED = { date: '2025-01-02 09:00:00', folder: '/wp-content/uploads/2025/01' };

/** Describes a picture. Its ID, which block markup needs, also seeds the drawing. */
export function picture(id: number, motif: Picture['motif'], palette: Picture['palette']): Picture {
  const name = `${motif}-${palette}-${id}`;
  const alt = `${motifs[motif].alt}, printed in ${palettes[palette].words}.`;
  return { id, name, motif, palette, alt, path: `${UPLOADED.folder}/${name}.jpg` };
}

export async function toAttachment({
  id,
  name,
  alt,
  motif,
  palette,
}: Picture): Promise<Attachment> {
  const inks = palettes[palette];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1600" height="1000">
    <pattern id="dots" width="18" height="18" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <circle cx="9" cy="9" r="5" fill="${inks.dark}"/>
    </pattern>
    <rect width="1600" height="1000" fill="${inks.ground}"/>${motifs[motif].draw(inks, seeded(id))}
  </svg>`;
  const bytes = await sharp(Buffer.from(svg))
    .jpeg({ quality: 88, chromaSubsampling: '4:4:4' })
    .toBuffer();
  // The site resizes pictures itself, and PHP would take longer over it than over all the rest.
  const file = { name: `${name}.jpg`, bytes, sizes: [] };
  return { id, slug: name, title: motifs[motif].alt, alt, date: UPLOADED.date, file };
}

export async function siteIcon(id: number): Promise<Attachment> {
  const { ground, bright, dark } = palettes.day;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="512" height="512">
    <rect width="512" height="512" fill="${ground}"/><circle cx="256" cy="250" r="150" fill="${bright}"/>
    <path d="M0 290q85 90 171 0q85 90 170 0q86 90 171 0V512H0z" fill="${dark}"/>
  </svg>`;
  const file = { name: 'site-icon.png', bytes: await sharp(Buffer.from(svg)).png().toBuffer() };
  const alt = 'A red sun setting into a navy sea.';
  return { id, slug: 'site-icon', title: 'Site icon', alt, date: UPLOADED.date, file };
}

function seeded(seed: number): Between {
  let draws = 0;
  return (low, high) => {
    const digest = createHash('sha256').update(`${seed} ${draws++}`).digest();
    return low + (digest.readUInt32BE() / 2 ** 32) * (high - low);
  };
}
