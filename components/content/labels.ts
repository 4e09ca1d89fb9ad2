import { type ContentLabels, englishContentLabels, pickLabels, type Translate } from '@/lib/client';

const KEYS = Object.keys(englishContentLabels) as (keyof ContentLabels)[];

/** The words that content needs, such as an embed's button, in the site's language. */
export const contentLabels = (t: Translate): ContentLabels => pickLabels(t, KEYS);
