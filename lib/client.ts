// The engine's entry point for code that may run in a browser. `@/lib` has all of this too.
// lib/package.json lets the bundler leave out whatever a file does not import.
export type { PreparedContent } from './content';
export type { BlockData, BlockName, BlockNamed } from './content/steps/blocks';
export { isVideo, webUrl } from './content/embed-providers';
export { type ContentLabels, englishContentLabels } from './i18n/labels';
export { forOptimiser, isLocal, isUpload, markQuery } from './content/links';
export { innerBlocksOf, withSlots } from './content/slots';
export { find } from './content/tree';
export { Browsing } from './features/components/browsing';
export { CurrentVersion, type Version } from './features/components/current-version';
export { HeadTags } from './features/components/head-tags';
export { InLanguage } from './features/components/in-language';
export { KeepOnError } from './features/components/keep-on-error';
export { type LayoutComponents, Layouts } from './features/components/layouts';
export { Raw } from './features/components/raw';
export { SkipIfUnlocked } from './features/components/skip-if-unlocked';
export { StartPlugins } from './features/components/start-plugins';
export { StructuredData } from './features/components/structured-data';
export { templateNote } from './features/components/template-note';
export { WithPlugins } from './features/components/with-plugins';
export { postComment } from './features/discussion/action';
export { type Draft, HONEYPOT, readDraft, REPLY_TO } from './features/discussion/draft';
export { REPLYING } from './content/plugins/browser/names';
export type { Comment, WordPressForm } from './pages/discussion';
export {
  accountStrings,
  type Dictionary,
  dictionaryFor,
  directionOf,
  formStrings,
  type Labels,
  pickLabels,
  type Translate,
  translator,
} from './i18n';
export { formatDate, formatPeriod } from './i18n/dates';
export { englishErrorStrings } from './i18n/error-strings';
export { versionAt } from './i18n/version-at';
export { PASS_PATH, refusalId, REFUSALS, UNLOCKED } from './features/password/paths';
export { type FormSettings, startPlugins } from './content/plugins/browser';
export type { PluginContent } from './content/plugins/content';
export {
  printContentHead,
  printDrawing,
  printFooter,
  printHead,
  printRun,
} from './content/plugins/print';
export { audienceOf, type Preview, previewOf } from './features/preview/view';
export { maxBodyMegabytes } from './routing/limits';
export { BASE_PATH } from './routing/static-paths';
export { MAX_SEARCH_LENGTH } from './routing/limits';
export { suggest } from './features/search/suggest';
export { structuredDataFor, toScriptJson } from './features/seo/structured-data';
export type { PageData } from './pages/page';
export type * from './pages/views';
