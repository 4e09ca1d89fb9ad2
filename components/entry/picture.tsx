import type { ReactNode } from 'react';
import type { Image } from '@/lib/client';
import { ContentImage } from '../content/image';

interface PictureProps {
  image: Image;
  sizes: string;
  className: string;
  /** Whether it is likely the page's largest paint. */
  leads?: boolean;
}

export function Picture({ image, leads = false, ...props }: PictureProps): ReactNode {
  return (
    <ContentImage
      {...props}
      src={image.src}
      alt={image.alt}
      width={image.width ?? undefined}
      height={image.height ?? undefined}
      mayLead={leads}
      fetchPriority="high"
    />
  );
}
