import type { ComponentProps, CSSProperties, ReactNode } from 'react';
import { type ContentLabels, isVideo, webUrl } from '@/lib/client';
import { Embed } from './embed';

type FrameProps = ComponentProps<'iframe'> & { labels: ContentLabels };

/** The click that loads a video should also start it. */
function autoplaying(src: string): string {
  const url = new URL(src);
  url.searchParams.set('autoplay', '1');
  return url.href;
}

/** Stands where the content had an `<iframe>` of a listed provider. */
export function Frame({ src = '', title, width, height, labels }: FrameProps): ReactNode {
  const video = isVideo(src);
  const action = video ? labels.playVideo : labels.loadEmbed;
  const host = webUrl(src)?.hostname.replace(/^www\.|-nocookie/g, '');
  const size = {
    '--embed-ratio': Number(width) / Number(height) || undefined,
    '--embed-height': Number(height) ? `${Number(height)}px` : undefined,
  };
  return (
    <span className={video ? 'embed embed-video' : 'embed'} style={size as CSSProperties}>
      <Embed src={video ? autoplaying(src) : src} href={src} title={title || action}>
        <span className="embed-action">{action}</span>{' '}
        {title && <span className="embed-title">{title}</span>}{' '}
        {host && <span className="embed-host">{labels.embedSource.replace('{host}', host)}</span>}
      </Embed>
    </span>
  );
}
