// A static export has no cache: each read asks WordPress once, while the pages are built.
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { readFile } from 'node:fs/promises';
import { print } from 'graphql';
import { RouteDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../config';
import { isLocal } from '../../content/links';
import { moveAddresses } from '../../content/move-addresses';
import { toRoute } from '../../pages/to-route';
import type { Route, Site } from '../../pages/views';
import { BASE_PATH, withoutBase } from '../../routing/static-paths';

export { toWidgets as prepareWidgets } from '../../pages/to-site';

/** Through the export's command, which has the secret and bounds the requests to WordPress. */
export async function query<Data, Variables>(
  document: TypedDocumentNode<Data, Variables>,
  variables?: Variables,
): Promise<Data> {
  const relay = process.env.OFFPRINT_RELAY;
  if (!relay) throw new Error('A template that reads from WordPress cannot run in the browser.');
  const body = JSON.stringify({ query: print(document), variables });
  const response = await fetch(relay, { method: 'POST', body });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export const queryFor = <Data, Variables>(
  _seconds: number | undefined,
  document: TypedDocumentNode<Data, Variables>,
  variables: Variables,
): Promise<Data> => query(document, variables);

export async function getSite(): Promise<Site> {
  const file = `${process.env.OFFPRINT_SNAPSHOT}/site.json`;
  return JSON.parse(await readFile(/* turbopackIgnore: true */ file, 'utf8')).site;
}

export const routeAt = async (uri: string): Promise<Route> =>
  toRoute(await query(RouteDocument, { uri }));

export const runsPlugins = (): boolean => false;

export const published = <View>(view: View): View =>
  moveAddresses(view, { siteUrl: getConfig().siteUrl, path: '/' }, (address) =>
    isLocal(address) ? BASE_PATH + address : address,
  );

export const unpublished = (href: string): string => withoutBase(href);
