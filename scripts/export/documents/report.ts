import type { BlockContent, List, PhrasingContent, RootContent } from 'mdast';
import { toMarkdown } from 'mdast-util-to-markdown';
import type { Skipped } from '../../../wordpress/local/content/types';
import type { Catalogue } from '../catalogue';
import { NOTE_KINDS, type NoteKind, type Notes } from './notes';

const NEVER_EXPORTED =
  "The theme's and the blocks' style sheets, widgets, archive pages, attachment pages, uploads that no exported post uses, revisions, the bin, and the settings and redirect rules of plugins.";

const text = (value: string): PhrasingContent => ({ type: 'text', value });
const code = (value: string): PhrasingContent => ({ type: 'inlineCode', value });
const paragraph = (...children: PhrasingContent[]): BlockContent => ({
  type: 'paragraph',
  children,
});
const heading = (depth: 1 | 2, value: string): RootContent => ({
  type: 'heading',
  depth,
  children: [text(value)],
});
const list = (items: BlockContent[][]): List => ({
  type: 'list',
  spread: false,
  children: items.map((children) => ({ type: 'listItem', spread: false, children })),
});

function leftOut({ withheld, hiddenTypes, whyUnsigned }: Catalogue, skipped: Skipped[]): string[] {
  // Counts alone: the report is apt to be published with the rest.
  const kinds = withheld.map(({ restrictions }) => restrictions.join(','));
  const counts = [...new Set(kinds)]
    .sort()
    .map(
      (kind) =>
        `Posts that need --include ${kind}: ${kinds.filter((other) => other === kind).length}.`,
    );
  const unsigned = `Whatever visitors cannot see, old slugs and custom fields among it. WordPress did not say what there is, because ${whyUnsigned}.`;
  return [
    ...(whyUnsigned ? [unsigned] : counts),
    ...hiddenTypes.map((type) => `Posts of the type ${type}, which has no pages.`),
    ...skipped.map(({ what, why }) => `${what}: ${why}.`),
    NEVER_EXPORTED,
  ];
}

function describe(file: string, details: string[]): BlockContent[] {
  const link: PhrasingContent = { type: 'link', url: encodeURI(file), children: [text(file)] };
  const isLong = (detail: string): boolean => detail.includes('\n') || detail.length > 200;
  const short = details.filter((detail) => !isLong(detail));
  return [
    paragraph(link, ...short.flatMap((detail, index) => [text(index ? ', ' : ': '), code(detail)])),
    ...details.filter(isLong).map((value): BlockContent => ({ type: 'code', value })),
  ];
}

export function writeReport(
  files: { file: string; notes: Notes }[],
  catalogue: Catalogue,
  skipped: Skipped[],
): string {
  const sections = Object.entries(NOTE_KINDS).flatMap(([kind, title]) => {
    const items = files.flatMap(({ file, notes }) => {
      const details = notes[kind as NoteKind];
      return details ? [describe(file, [...details])] : [];
    });
    return items.length > 0 ? [heading(2, title), list(items)] : [];
  });
  const children = [
    heading(1, 'Export report'),
    paragraph(text(`Posts and pages exported: ${files.length}.`)),
    heading(2, 'Left out'),
    list(leftOut(catalogue, skipped).map((line) => [paragraph(text(line))])),
    ...sections,
  ];
  return toMarkdown({ type: 'root', children }, { bullet: '-' });
}
