// What the editor chose for a block's text, against WordPress's own computed styles.
import { expect, type Page, test } from '@playwright/test';
import type { Stack } from '../support/stack';

const LEGIBLE = 4.5;

interface Text {
  text: string;
  where: string;
  /** The properties that the editor has chosen for it. */
  chosen: string[];
  values: Record<string, string>;
  /** Absent over a picture or a gradient. */
  contrast?: number;
}

function measure(root: Element): Text[] {
  const BY_CLASS: Record<string, RegExp> = {
    'font-size': /\bhas-(?!custom)[\w-]+-font-size/,
    'text-align': /\bhas-text-align-/,
  };
  const NAMES = ['font-size', 'font-weight', 'font-style', 'line-height', 'text-align', 'text-transform', 'letter-spacing']; // prettier-ignore
  const paint = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const luminance = (layers: string[]) => {
    for (const layer of ['#fff', ...layers]) {
      paint.fillStyle = layer;
      paint.fillRect(0, 0, 1, 1);
    }
    const [r, g, b] = [...paint.getImageData(0, 0, 1, 1).data].map((part) =>
      part <= 10 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * r! + 0.7152 * g! + 0.0722 * b! + 0.05;
  };

  const found: Text[] = [];
  const nodes = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (nodes.nextNode()) {
    const element = nodes.currentNode.parentElement!;
    const text = nodes.currentNode.textContent!.trim().replace(/\s+/g, ' ');
    const isShown = element.checkVisibility() && !element.closest('.screen-reader-text, option');
    if (!/\p{L}/u.test(text) || !isShown) continue;
    const line: HTMLElement[] = [];
    for (let each: HTMLElement | null = element; each; each = each.parentElement) line.push(each);
    const style = getComputedStyle(element);
    const size = parseFloat(style.fontSize);
    const values = Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(name)]));
    values['font-size'] = String(Math.round(size));
    values['line-height'] = (parseFloat(style.lineHeight) / size).toFixed(1);
    values['text-align'] = style.textAlign.replace('start', 'left').replace('-webkit-', '');

    // Unless the theme overrules it, or it depends on the site's own size.
    const chosen = NAMES.filter((name) => {
      const chooser = line.find((each) => root.contains(each) && each !== root && (each.style.getPropertyValue(name) || BY_CLASS[name]?.test(each.className))); // prettier-ignore
      const isRelative = /\dem|%/.test(chooser?.style.getPropertyValue(name) ?? '');
      // WordPress overrules the sizes in a tag cloud with outlines.
      if (name === 'font-size' && element.closest('.wp-block-tag-cloud.is-style-outline')) return false; // prettier-ignore
      // A theme sizes a heading, and may hit on the size around it.
      const heading = element.closest('h1, h2, h3, h4, h5, h6');
      if (heading && !heading.contains(chooser ?? null)) return false;
      return chooser && !isRelative && getComputedStyle(chooser).getPropertyValue(name) === style.getPropertyValue(name); // prettier-ignore
    });
    const behind = line.map((each) => getComputedStyle(each)).reverse();
    const isOnPicture = element.closest('.wp-block-cover, .wp-block-cover-image, .has-nested-images figure figcaption') || behind.some((each) => each.backgroundImage !== 'none'); // prettier-ignore
    const paper = behind.map((each) => each.backgroundColor);
    const [dark, light] = [luminance(paper), luminance([...paper, style.color])].sort();
    const where = line.slice(0, 4).map((each) => `${each.localName}.${each.classList[0] ?? ''}`).join('<'); // prettier-ignore
    found.push({ text, where, chosen, values, contrast: isOnPicture ? undefined : light! / dark! });
  }
  return found;
}

async function read(page: Page, url: string, selector: string) {
  await page.goto(url, { waitUntil: 'domcontentloaded' });
  const root = page.locator(selector).first();
  await page.waitForFunction(() => [...document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]')].every(({ sheet, href }) => sheet || !href.startsWith(origin))); // prettier-ignore
  return (await root.count()) > 0 ? root.evaluate(measure) : [];
}

export function testTypography(stack: Stack, limit: number) {
  test("blocks keep the editor's typography, and WordPress's contrast, light and dark", async ({
    page,
  }) => {
    test.setTimeout(900_000);
    const paths = await stack.wp.php<string[]>(
      `$posts = array_filter( get_posts( 'post_type=any&numberposts=-1&has_password=0' ), 'has_blocks' );
      // Those with the most choices first.
      usort( $posts, fn( $a, $b ) => substr_count( $b->post_content, 'typography' ) <=> substr_count( $a->post_content, 'typography' ) );
      return array_map( fn( $post ) => wp_make_link_relative( get_permalink( $post ) ), $posts );`,
    );
    const faults = new Set<string>();
    const counts = { choices: 0, contrasts: 0 };
    for (const path of paths.slice(0, limit / 4)) {
      const theirs = await read(page, stack.wp.url + path, '.entry-content');
      for (const colorScheme of ['light', 'dark'] as const) {
        await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
        const ours = await read(page, stack.site.url + path, 'article .content-column');
        for (const { text, chosen, values, contrast = 0 } of theirs) {
          const at = ours.findIndex((each) => each.text === text);
          const [twin] = at < 0 ? [] : ours.splice(at, 1);
          if (!twin) continue;
          for (const name of chosen) {
            counts.choices++;
            if (twin.values[name] !== values[name])
              faults.add(`${path} ${twin.where}: ${name} is ${twin.values[name]}, not ${values[name]}`); // prettier-ignore
          }
          if (contrast < LEGIBLE || twin.contrast === undefined) continue;
          counts.contrasts++;
          if (twin.contrast < LEGIBLE)
            faults.add(`${path} ${twin.where}: ${colorScheme} contrast is ${twin.contrast.toFixed(1)}, for "${text.slice(0, 30)}"`); // prettier-ignore
        }
      }
      await page.emulateMedia({ colorScheme: 'light' });
    }
    console.log(`Compared ${counts.choices} choices and ${counts.contrasts} contrasts.`);
    expect([...faults]).toEqual([]);
    expect(Math.min(counts.choices, counts.contrasts)).toBeGreaterThan(0);
  });
}
