import type { ReactNode } from 'react';
import type { Image } from '@/lib/client';
import { Html } from '../content/html';
import { Picture } from './picture';

const WIDEST = 960;
const TALLEST = 640;

/** Never cropped or enlarged. One of unknown size gets a frame, so that the text does not move. */
export function FeaturedImage({ image }: { image: Image }): ReactNode {
  const { width, height, caption } = image;
  const isMeasured = width && height;
  const room = isMeasured ? Math.ceil(Math.min(width, WIDEST, (TALLEST * width) / height)) : WIDEST;
  return (
    <figure className="mx-auto mb-8 md:mb-12" style={{ maxWidth: room }}>
      <Picture
        image={image}
        leads
        sizes={`(max-width: ${room}px) 100vw, ${room}px`}
        className={isMeasured ? 'w-full bg-surface' : 'aspect-3/2 w-full object-scale-down'}
      />
      {caption.text && (
        <figcaption className="rich-text mt-3 px-gutter text-center text-[0.8125rem] text-muted">
          <Html tree={caption.tree} />
        </figcaption>
      )}
    </figure>
  );
}
