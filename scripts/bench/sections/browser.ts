import { chromium } from '@playwright/test';
import { HOST, requireFreePort } from '../../../wordpress/local/server/ports';
import { LOOPBACK_ONLY, prepareBrowser } from '../../support/browser';
import { onEnd } from '../../support/lifetime';
import { type Figure, interleave, round, spreadOf } from '../figure';
import { type Audit, runLighthouse } from '../lighthouse';
import type { Rig } from '../rig';
import { BUDGETS, weigh } from '../weigh';

const AUDITS = 9;
const FLOORS = { performance: 95, accessibility: 100, 'best-practices': 100, seo: 100 };

function toFigure(page: string, audits: Audit[]): Figure {
  const scores = Object.entries(FLOORS).map(([name, floor]) => {
    const all = audits.map(({ categories }) => Math.round(100 * (categories[name]?.score ?? 0)));
    return { all, floor, median: spreadOf(all).median };
  });
  const shift = Math.max(
    ...audits.map((run) => run.audits['cumulative-layout-shift'].numericValue),
  );
  return {
    name: `Lighthouse mobile, ${page}`,
    target: '95, 100, 100, 100; no shift',
    measured: `**${scores.map(({ median }) => median).join(', ')}**; shift ${round(shift)}; performance in each run: ${scores[0]?.all.join(', ')}`,
    isMet: shift === 0 && scores.every(({ median, floor }) => median >= floor),
  };
}

export async function browser(rig: Rig): Promise<Figure[]> {
  const { url, wp } = await rig.site(10_000);
  const port = await requireFreePort();
  const chrome = await chromium.launch({
    executablePath: await prepareBrowser(),
    args: [LOOPBACK_ONLY, `--remote-debugging-port=${port}`],
  });
  onEnd(() => chrome.close());

  const article = url + wp.article(0).path;
  const ours = await weigh(await chrome.newPage(), article);
  const empty = await weigh(await chrome.newPage(), await rig.emptyPage());
  const ownScript = ours.scriptKb - empty.scriptKb;
  await Promise.all(chrome.contexts().map((context) => context.close()));

  const flags = [
    '--output=json',
    '--quiet',
    '--no-enable-error-reporting',
    `--hostname=${HOST}`,
    `--port=${port}`,
  ];
  const audit = (address: string) => () => runLighthouse([address, ...flags]);
  const pages = {
    home: audit(`${url}/`),
    article: audit(article),
    archive: audit(`${url}/category/harbour/`),
  };
  // The first visit renders the page and resizes its images.
  const audits = await interleave({ warmUp: 1, rounds: AUDITS }, pages);
  await chrome.close();

  return [
    {
      name: 'JavaScript on an article, gzip, over the empty page',
      target: `at most ${BUDGETS.ownScript} KB`,
      measured: `**${round(ownScript)} KB**, over ${round(empty.scriptKb)} KB`,
      isMet: ownScript <= BUDGETS.ownScript,
    },
    {
      name: 'HTML, CSS and fonts of an article, gzip',
      target: `under ${BUDGETS.markupStyleAndFonts} KB`,
      measured: `**${round(ours.markupStyleAndFontsKb)} KB**`,
      isMet: ours.markupStyleAndFontsKb < BUDGETS.markupStyleAndFonts,
    },
    ...Object.entries(audits).map(([page, runs]) => toFigure(page, runs)),
  ];
}
