// Stands in for Shiki in the fallback page, whose code is shown plain: the grammars weigh megabytes.
interface Highlighter {
  codeToTokensBase(source: string): { content: string }[][];
}

export const bundledLanguages = {};

export function createCssVariablesTheme(): void {}

export function getSingletonHighlighter(): Highlighter {
  return { codeToTokensBase: (source) => source.split('\n').map((content) => [{ content }]) };
}
