import type { ReactNode } from 'react';
import { type Author, type Term, type Translate, translator } from '@/lib/client';
import { Anchor } from '../content/elements';
import { Html } from '../content/html';
import type { EntryProps } from '../hierarchy';

function Terms({ terms, t }: { terms: Term[]; t: Translate }): ReactNode {
  return (
    <ul aria-label={t('filedUnder')} className="flex flex-wrap gap-2 text-[0.8125rem] print:hidden">
      {terms.map(({ href, label }) => (
        <li key={href} className="min-w-0">
          <Anchor
            href={href}
            rel="tag"
            className="block rounded-2xl border border-rule px-3.5 py-1.5 text-muted hover:border-accent hover:text-accent"
          >
            {label}
          </Anchor>
        </li>
      ))}
    </ul>
  );
}

function AuthorBox({ author, t }: { author: Author; t: Translate }): ReactNode {
  return (
    <div className="mt-10 break-inside-avoid bg-surface p-6 md:p-8">
      <p className="eyebrow">{t('writtenBy')}</p>
      <p className="headline mt-2 text-2xl">
        <Anchor href={author.href} className="hover:text-accent">
          {author.name}
        </Anchor>
      </p>
      <div className="rich-text mt-2 font-serif text-lg/normal text-muted">
        <Html tree={author.bio.tree} />
      </div>
    </div>
  );
}

/** A post's terms, and its author if they have a biography. */
export function EntryFooter({ route: { entry }, site }: EntryProps): ReactNode {
  const t = translator(site.language);
  const author = entry.type !== 'page' && entry.author?.bio.text ? entry.author : null;
  if (!author && entry.terms.length === 0) return null;
  return (
    <footer className="in-prose mt-6">
      {entry.terms.length > 0 && <Terms terms={entry.terms} t={t} />}
      {author && <AuthorBox author={author} t={t} />}
    </footer>
  );
}
