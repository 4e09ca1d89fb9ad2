import type en from './dictionaries/en';

/** One form for each of the language's plural categories. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

type English = typeof en;

/** `forms` and `accounts` may lack strings, as they do in a dictionary that was written before them. */
export type Dictionary = {
  [K in Exclude<keyof English, 'forms' | 'accounts'>]: English[K] extends Plural
    ? Plural
    : English[K];
} & { forms?: Partial<FormStrings>; accounts?: Partial<AccountStrings> };

export type AccountStrings = English['accounts'];
export type FormStrings = English['forms'];

/** Any of a dictionary's strings. */
export type Wording = {
  [K in keyof Dictionary]?: Dictionary[K] extends Plural ? Plural : Partial<Dictionary[K]>;
};

/** The strings outside the groups for accounts, comments, forms, passwords and previews. */
export type Key = Exclude<
  keyof Dictionary,
  'accounts' | 'discussion' | 'forms' | 'password' | 'preview'
>;

export type Translate = (key: Key, values?: Record<string, string | number>) => string;

/** The few strings that a client component is handed. */
export type Labels<Keys extends Key> = Record<Keys, string>;
