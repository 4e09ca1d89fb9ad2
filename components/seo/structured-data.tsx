import type { ReactNode } from 'react';
import { structuredDataFor, toScriptJson } from '@/lib/client';
import type { RouteProps } from '../hierarchy';

export function StructuredData({ route, site }: RouteProps): ReactNode {
  return structuredDataFor(route, site).map((data, index) => (
    <script
      key={index}
      type="application/ld+json"
      dangerouslySetInnerHTML={{ __html: toScriptJson(data) }}
    />
  ));
}
