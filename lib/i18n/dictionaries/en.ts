import { englishErrorStrings } from '../error-strings';
import { englishContentLabels } from '../labels';

/** Every string that the site shows. `{name}` stands for a value; a plural follows `{count}`. */
const en = {
  ...englishContentLabels,
  ...englishErrorStrings,

  skipToContent: 'Skip to content',
  home: 'Home',
  menu: 'Menu',
  mainMenu: 'Main',
  footerMenu: 'Footer',
  submenu: 'More in {name}',
  breadcrumbs: 'Breadcrumbs',
  darkMode: 'Dark mode',
  backToTop: 'Back to top',
  languages: 'Languages',

  untitled: 'Untitled',
  featured: 'Featured',
  protected: 'This is protected by a password.',
  readingTime: { one: '{count} minute read', other: '{count} minute read' },
  contents: 'Contents',
  filedUnder: 'Filed under',
  writtenBy: 'Written by',
  morePosts: 'More to read',
  previous: 'Previous',
  next: 'Next',
  tooLarge: 'This page is too large to be shown here.',

  pages: 'Pages',
  page: 'Page {page}',
  pageOf: 'Page {page} of {total}',
  latest: 'Latest',
  author: 'Author',
  archive: 'Archive',
  entryCount: { one: '{count} entry', other: '{count} entries' },
  emptyArchive: 'Nothing has been published here yet.',

  search: 'Search',
  searchPlaceholder: 'Search this site',
  searchResultsFor: 'Results for “{query}”',
  resultCount: { one: '{count} result', other: '{count} results' },
  noResults: 'Nothing matches. Check the spelling, or try fewer words.',
  searchHint: 'Matching titles appear as you type.',
  searching: 'Searching…',
  titlesFound: 'Matching titles: {count}',
  noTitles: 'No title matches.',
  searchFailed: 'Suggestions are unavailable just now.',
  searchFullText: 'Search the full text',

  loading: 'Loading…',
  notFoundTitle: 'Page not found',
  notFoundText: 'Nothing is at this address. It may have moved, or the link may be mistyped.',
  unavailableTitle: 'This page is unavailable',
  unavailableText: 'We cannot fetch it just now. Please try again in a moment.',

  discussion: {
    comments: 'Comments',
    postAuthor: 'Author',
    reply: 'Reply',
    replyTo: 'Reply to {name}',
    tooLong: 'This comment is too large to show.',
    pages: 'Pages of comments',
    closed: 'Comments are closed.',
    membersOnly: 'Only registered users can comment.',
    form: {
      heading: 'Leave a comment',
      replyTo: 'Reply to {name}',
      cancelReply: 'Cancel reply',
      text: 'Comment',
      name: 'Name',
      email: 'Email',
      website: 'Website',
      optional: '(optional)',
      privacy: 'Your email address is never shown.',
      submit: 'Post comment',
      unavailable:
        'Your comment could not be sent just now. It is still here: try again in a moment.',
    },
    /** By WordPress's error code, or the site's own. */
    outcomes: {
      held: 'Thank you. Your comment awaits moderation.',
      automated: 'This looks like an automated comment. If it is not, post it again.',
      too_many: 'You have sent too many comments. Wait a minute, then try again.',
      comment_flood: 'You are commenting too quickly. Wait a moment, then try again.',
      comment_duplicate: 'You have already sent this comment.',
      comment_closed: 'Comments are closed.',
      comment_on_password_protected: 'Enter the password of this post before you comment.',
      not_logged_in: 'Only registered users can comment.',
      parent_missing:
        'The comment that you are replying to is gone. Cancel the reply to post yours.',
      require_name_email: 'Give your name and email address.',
      require_valid_email: 'That email address is not valid.',
      require_valid_comment: 'Write a comment first.',
      comment_content_column_length: 'A comment may have 10,000 characters.',
      comment_author_column_length: 'That name is too long.',
      comment_author_email_column_length: 'That email address is too long.',
      comment_author_url_column_length: 'That website address is too long.',
      refused: 'Your comment was not accepted.',
    },
  },

  password: {
    heading: 'This post is protected',
    advice: 'Enter its password to read it.',
    password: 'Password',
    unlock: 'Unlock',
    wrong: 'That is not the password. Try again.',
    tooMany: 'There were too many attempts. Try again in 15 minutes.',
    unavailable: 'The password could not be checked just now. Try again in a moment.',
  },

  forms: {
    unsent: 'Your message could not be sent. What you typed is still here: try again in a moment.',
    unsure:
      'No answer came, but your message may have arrived. What you typed is still here, should you want to send it again.',
    tooLarge: 'That is too much to send. The limit is {size} MB, files included.',
    tooMany: 'You have sent too much in a short time. Wait a minute, then try again.',
    chooseAgain: 'Choose this file again:',
  },

  accounts: {
    logIn: 'Log in',
    logOut: 'Log out',
    loggedInAs: 'Logged in as {name}.',
    publicPage: 'Your account cannot be reached just now, so this is the public page.',
    elsewhere: 'You cannot log in on this page. Logging in has a page of its own.',
  },

  preview: {
    preview: 'Preview',
    ofPublic: 'Readers see the published version.',
    ofDraft: 'Readers cannot see this draft.',
    ofScheduled: 'Readers cannot see this until its date.',
    ofPrivate: 'Readers cannot see this private post.',
    edit: 'Edit',
    leave: 'Leave preview',
    ended: 'This preview has ended',
    endedAdvice: 'A preview lasts 15 minutes, and only in the browser that opened it.',
    reopen: 'Open it again',
  },
};

export default en;
