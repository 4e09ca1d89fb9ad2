import { createHash } from 'node:crypto';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { getOperationAST, parse, print, visit } from 'graphql';
import { getConfig } from '../../config';
import { keepAtMost, readWithFallback } from '../../wordpress/read';
import { markSources, withoutMarks } from './sources';

interface Tagged {
  offprintCacheTags: string[];
  offprintSources: string[];
}

/** Vercel keeps 128 tags for a page, of which its template may have most. */
const TAGS_ON_VERCEL = 12;

/** With the plugin's two fields first, so that it watches all the others. */
function withTags(text: string): TypedDocumentNode<Tagged, Record<string, unknown>> {
  const limit = getConfig().onVercel ? `(limit: ${TAGS_ON_VERCEL})` : '';
  const added = getOperationAST(parse(`{ offprintSources offprintCacheTags${limit} }`))!;
  return visit(parse(text), {
    OperationDefinition: ({ selectionSet, ...operation }) => ({
      ...operation,
      selectionSet: {
        ...selectionSet,
        selections: [...added.selectionSet.selections, ...selectionSet.selections],
      },
    }),
  });
}

async function read(
  text: string,
  variables: Record<string, unknown>,
  seconds?: number,
): Promise<unknown> {
  'use cache';
  const isSearch = Boolean(variables.search);
  const answer = await readWithFallback({
    document: withTags(text),
    variables,
    // Two operations may share a name, or have none.
    name: createHash('sha256').update(text).digest('hex').slice(0, 12),
    tags: ({ offprintCacheTags }) => offprintCacheTags,
    mark: (data) => markSources(data, data.offprintSources),
    isExpendable: () => isSearch,
    lowPriority: isSearch,
  });
  if (seconds) keepAtMost(seconds);
  const data: Partial<Tagged> = withoutMarks(answer);
  delete data.offprintSources;
  if (!text.includes('offprintCacheTags')) delete data.offprintCacheTags;
  return data;
}

/**
 * Asks WordPress as an anonymous visitor. The answer is cached until something that WordPress read
 * for it changes, and outlives an outage. It obeys WPGraphQL's rules on access, and is not sanitised.
 */
export async function query<Data, Variables>(
  document: TypedDocumentNode<Data, Variables>,
  ...[variables]: Record<string, never> extends Variables
    ? [NoInfer<Variables>?]
    : [NoInfer<Variables>]
): Promise<Data> {
  if (getOperationAST(document)?.operation !== 'query') {
    throw new Error('`query` takes a document with one query. It caches, so it sends no mutation.');
  }
  return (await read(print(document), variables ?? {})) as Data;
}

/** `query`, for an answer that time changes too. */
export async function queryFor<Data, Variables extends Record<string, unknown>>(
  seconds: number | undefined,
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return (await read(print(document), variables, seconds)) as Data;
}
