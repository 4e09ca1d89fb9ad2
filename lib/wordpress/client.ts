import { ApolloClient, ApolloLink, InMemoryCache, type OperationVariables } from '@apollo/client';
import { getMainDefinition, print } from '@apollo/client/utilities';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { from } from 'rxjs';
import { WordPressError } from './errors';
import { leanLists } from './lean-lists';
import { send, type SendOptions } from './transport';

const link = new ApolloLink((operation) => {
  const { operationName, variables } = operation;
  const body = JSON.stringify({ operationName, query: print(operation.query), variables });
  const visits =
    typeof variables.uri === 'string' && /^\/[^\x00-\x1f]*$/.test(variables.uri)
      ? variables.uri
      : '*';
  return from(send(body, { visits, ...(operation.getContext().options as SendOptions) }));
});

// Next.js does the caching. Apollo's cache, or its sharing of requests, would outlive a purge.
const client = new ApolloClient({
  link,
  documentTransform: leanLists,
  cache: new InMemoryCache(),
  queryDeduplication: false,
  defaultOptions: { query: { fetchPolicy: 'no-cache' } },
});

/** Asks WordPress, uncached. Pages read through `readWithFallback` instead. */
export async function query<Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  options?: SendOptions,
): Promise<Data> {
  const { data } = await client.query({ query: document, variables, context: { options } });
  const fields = getMainDefinition(document).selectionSet.selections;
  const missing = fields
    // `@include` and `@skip` may leave a field out.
    .flatMap((field) =>
      field.kind === 'Field' && !field.directives?.length ? (field.alias ?? field.name).value : [],
    )
    .find((name) => !(name in Object(data)));
  if (missing)
    throw new WordPressError('not-json', `WordPress's answer is incomplete: it has no ${missing}.`);
  return data as Data;
}
