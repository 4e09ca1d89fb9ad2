import { formatter } from './intl';
import type {
  AccountStrings,
  Dictionary,
  FormStrings,
  Key,
  Labels,
  Translate,
  Wording,
} from './types';

export type { Dictionary, Labels, Translate };

const files = import.meta.glob('./dictionaries/*.ts', { eager: true }) as Record<
  string,
  { default: Dictionary }
>;

const RIGHT_TO_LEFT = new Set(['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm', 'Rohg']);
/** WordPress locales whose script `Intl` does not know. */
const ALSO_RIGHT_TO_LEFT = new Set(['azb', 'haz']);

const dictionaries = new Map(
  Object.entries(files).map(([file, module]) => [/[\w-]+(?=\.ts$)/.exec(file)![0], module.default]),
);

/** A group, such as `forms`, keeps the strings that the wording leaves out. A plural is replaced whole. */
function reword(dictionary: Dictionary, wording: Wording): Dictionary {
  const entries = Object.entries(wording).map(([key, value]) => {
    const isGroup = typeof value === 'object' && !('other' in value);
    const base =
      dictionary[key as keyof Dictionary] ?? dictionaries.get('en')![key as keyof Dictionary];
    return [key, isGroup ? { ...(base as object), ...value } : value];
  });
  return { ...dictionary, ...Object.fromEntries(entries) };
}

// `withOffprint` writes offprint.config.ts's into the build. Shorter tags first, since pt-BR builds on pt.
const own = JSON.parse(process.env.OFFPRINT_DICTIONARIES ?? '{}') as Record<string, Wording>;
for (const name of Object.keys(own).sort()) {
  const tag = name.replace('_', '-');
  dictionaries.set(tag, reword(find(tag).dictionary, own[name]!));
}

/** A dictionary is named by a BCP 47 tag, or by its language alone. */
function find(language: string): { tag: string; dictionary: Dictionary } {
  const tag = [language, language.split('-')[0]!].find((name) => dictionaries.has(name)) ?? 'en';
  return { tag, dictionary: dictionaries.get(tag)! };
}

export const dictionaryFor = (language: string): Dictionary => find(language).dictionary;

/** The site's strings in a language, or in English. A `{name}` with no value stays as it is. */
export function translator(language: string): Translate {
  const { tag, dictionary } = find(language);
  return (key, values = {}) => {
    const entry = dictionary[key];
    const text =
      typeof entry === 'string'
        ? entry
        : (entry[formatter(Intl.PluralRules, tag).select(Number(values.count))] ?? entry.other);
    return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = values[name] ?? placeholder;
      return typeof value === 'number' ? value.toLocaleString(tag) : value;
    });
  };
}

/** What the site says when a plugin's form does not get through. */
export function formStrings(language: string, megabytes: number): FormStrings {
  const strings = { ...dictionaryFor('en').forms, ...dictionaryFor(language).forms } as FormStrings;
  return { ...strings, tooLarge: strings.tooLarge.replace('{size}', String(megabytes)) };
}

export const accountStrings = (language: string): AccountStrings =>
  ({ ...dictionaryFor('en').accounts, ...dictionaryFor(language).accounts }) as AccountStrings;

export function pickLabels<Keys extends Key>(t: Translate, keys: readonly Keys[]): Labels<Keys> {
  return Object.fromEntries(keys.map((key) => [key, t(key)])) as Labels<Keys>;
}

export function directionOf(language: string): 'ltr' | 'rtl' {
  const locale = new Intl.Locale(language).maximize();
  const isRtl = RIGHT_TO_LEFT.has(locale.script ?? '') || ALSO_RIGHT_TO_LEFT.has(locale.language);
  return isRtl ? 'rtl' : 'ltr';
}
