import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import type { EntryProps } from '../hierarchy';

/** A static export has no server to check a password, and none of the text behind it. */
export function PasswordForm({ site }: EntryProps): ReactNode {
  const t = translator(site.language);
  return <p className="in-prose standfirst mb-12 text-center">{t('protected')}</p>;
}
