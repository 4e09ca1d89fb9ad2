// A page written by hand. Only `npm run demo` and `npm run dev` serve a page.demo.tsx:
// name it page.tsx to publish it, or delete it with graphql/operations/example.graphql.
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Teaser } from '@/components/entry/teaser';
import { ExampleCountsDocument } from '@/graphql/generated/graphql';
import { getEntries, getSite, query } from '@/lib';

export const metadata: Metadata = { title: 'A page written by hand' };

export default async function Example(): Promise<ReactNode> {
  const [site, { entries }, { posts, pages }] = await Promise.all([
    getSite(),
    getEntries({ type: 'post', first: 3 }),
    query(ExampleCountsDocument),
  ]);
  return (
    <div className="in-wide">
      <header className="py-14 text-center md:py-20">
        <h1 className="headline text-title">Welcome to {site.title}</h1>
        <p className="standfirst mx-auto mt-4 max-w-xl">
          {posts.total} posts and {pages.total} pages so far. Publish another in WordPress, and this
          page follows.
        </p>
      </header>
      <div className="grid-cols-3 gap-x-[3.5%] border-t border-rule md:grid md:pt-10">
        {entries.map((entry) => (
          <Teaser key={entry.id} entry={entry} site={site} shape="card" />
        ))}
      </div>
    </div>
  );
}
