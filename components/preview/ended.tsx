import type { ReactNode } from 'react';
import { dictionaryFor } from '@/lib/client';

interface PreviewEndedProps {
  reopenHref: string;
  language: string;
}

export function PreviewEnded({ reopenHref, language }: PreviewEndedProps): ReactNode {
  const labels = dictionaryFor(language).preview;
  return (
    <div className="in-prose py-20 text-center md:py-32">
      <h1 className="headline text-title">{labels.ended}</h1>
      <p className="standfirst mt-5">{labels.endedAdvice}</p>
      <a href={reopenHref} className="button mt-8">
        {labels.reopen}
      </a>
    </div>
  );
}
