// @offprint-default a02001: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { type Drawing, printDrawing, Raw } from '@/lib/client';

/** A page that a plugin's own template printed. The site's header and footer are hidden. */
export default function Drawn({ drawing, id }: { drawing: Drawing; id?: number }): ReactNode {
  const page = <Raw html={printDrawing(drawing)} className="drawn" />;
  return id ? <article data-post-id={id}>{page}</article> : page;
}
