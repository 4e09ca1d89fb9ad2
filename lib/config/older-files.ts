// An upgrade leaves a created site's own files alone. Where they are from before 0.6, the engine does as it did then.
import { existsSync, readFileSync } from 'node:fs';
import type { Choices } from './choices';
import { warn } from './process';

const FEATURES = [
  { name: 'widgetForms', file: 'app/layout.tsx', word: 'Browsing' },
  { name: 'commentFields', file: 'components/discussion/discussion.tsx', word: 'PluginForm' },
] as const;

export function findWhatCannotShow(): Choices['cannotShow'] {
  return FEATURES.flatMap(({ name, file, word }) => {
    if (!existsSync(file) || readFileSync(file, 'utf8').includes(word)) return [];
    warn(`${file} has no <${word}>, which plugins' forms need. See docs/upgrading.md.`);
    return name;
  });
}
