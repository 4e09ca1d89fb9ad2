// Model-translated.
import type { Dictionary } from '../types';

export default {
  copyCode: 'Kopieren',
  codeCopied: 'Kopiert',
  copyFailed: 'Kopieren fehlgeschlagen',
  code: 'Code',
  table: 'Tabelle',
  enlargeImage: 'Bild vergrößern',
  close: 'Schließen',
  playVideo: 'Video abspielen',
  loadEmbed: 'Eingebetteten Inhalt anzeigen',
  embedSource: 'Wird von {host} geladen',

  errorTitle: 'Etwas ist schiefgelaufen',
  errorText:
    'Diese Seite konnte nicht angezeigt werden. Der Fehler liegt bei uns und ist vielleicht nur vorübergehend.',
  tryAgain: 'Erneut versuchen',
  goHome: 'Zur Startseite',

  skipToContent: 'Zum Inhalt springen',
  home: 'Startseite',
  menu: 'Menü',
  mainMenu: 'Hauptmenü',
  footerMenu: 'Fußzeile',
  submenu: 'Mehr unter {name}',
  breadcrumbs: 'Navigationspfad',
  darkMode: 'Dunkles Design',
  backToTop: 'Nach oben',
  languages: 'Sprachen',

  untitled: 'Ohne Titel',
  featured: 'Empfohlen',
  protected: 'Dieser Inhalt ist passwortgeschützt.',
  readingTime: { one: '{count} Minute Lesezeit', other: '{count} Minuten Lesezeit' },
  contents: 'Inhalt',
  filedUnder: 'Abgelegt unter',
  writtenBy: 'Geschrieben von',
  morePosts: 'Weiterlesen',
  previous: 'Zurück',
  next: 'Weiter',
  tooLarge: 'Diese Seite ist zu groß, um hier angezeigt zu werden.',

  pages: 'Seiten',
  page: 'Seite {page}',
  pageOf: 'Seite {page} von {total}',
  latest: 'Neueste Beiträge',
  author: 'Autor',
  archive: 'Archiv',
  entryCount: { one: '{count} Beitrag', other: '{count} Beiträge' },
  emptyArchive: 'Hier wurde noch nichts veröffentlicht.',

  search: 'Suchen',
  searchPlaceholder: 'Website durchsuchen',
  searchResultsFor: 'Ergebnisse für „{query}“',
  resultCount: { one: '{count} Ergebnis', other: '{count} Ergebnisse' },
  noResults: 'Keine Treffer. Prüfen Sie die Schreibweise oder verwenden Sie weniger Wörter.',
  searchHint: 'Passende Titel erscheinen beim Tippen.',
  searching: 'Suche läuft…',
  titlesFound: 'Passende Titel: {count}',
  noTitles: 'Kein Titel passt.',
  searchFailed: 'Vorschläge sind gerade nicht verfügbar.',
  searchFullText: 'Im Volltext suchen',

  loading: 'Wird geladen …',
  notFoundTitle: 'Seite nicht gefunden',
  notFoundText:
    'Unter dieser Adresse gibt es nichts. Die Seite wurde vielleicht verschoben, oder der Link ist fehlerhaft.',
  unavailableTitle: 'Diese Seite ist nicht verfügbar',
  unavailableText:
    'Wir können sie gerade nicht abrufen. Bitte versuchen Sie es gleich noch einmal.',

  discussion: {
    comments: 'Kommentare',
    postAuthor: 'Autor',
    reply: 'Antworten',
    replyTo: '{name} antworten',
    tooLong: 'Dieser Kommentar ist zu groß, um angezeigt zu werden.',
    pages: 'Kommentarseiten',
    closed: 'Die Kommentare sind geschlossen.',
    membersOnly: 'Nur registrierte Benutzer können kommentieren.',
    form: {
      heading: 'Kommentar schreiben',
      replyTo: '{name} antworten',
      cancelReply: 'Antwort abbrechen',
      text: 'Kommentar',
      name: 'Name',
      email: 'E-Mail',
      website: 'Website',
      optional: '(optional)',
      privacy: 'Ihre E-Mail-Adresse wird nie angezeigt.',
      submit: 'Kommentar abschicken',
      unavailable:
        'Ihr Kommentar konnte gerade nicht gesendet werden. Er ist noch da: Versuchen Sie es gleich noch einmal.',
    },
    outcomes: {
      held: 'Vielen Dank. Ihr Kommentar wartet auf Freigabe.',
      automated:
        'Dieser Kommentar wirkt automatisiert. Falls er es nicht ist, senden Sie ihn erneut.',
      too_many:
        'Sie haben zu viele Kommentare gesendet. Warten Sie eine Minute und versuchen Sie es erneut.',
      comment_flood: 'Sie kommentieren zu schnell. Warten Sie kurz und versuchen Sie es erneut.',
      comment_duplicate: 'Sie haben diesen Kommentar bereits gesendet.',
      comment_closed: 'Die Kommentare sind geschlossen.',
      comment_on_password_protected:
        'Geben Sie das Passwort dieses Beitrags ein, bevor Sie kommentieren.',
      not_logged_in: 'Nur registrierte Benutzer können kommentieren.',
      parent_missing:
        'Der Kommentar, auf den Sie antworten, existiert nicht mehr. Brechen Sie die Antwort ab, um Ihren zu senden.',
      require_name_email: 'Geben Sie Ihren Namen und Ihre E-Mail-Adresse an.',
      require_valid_email: 'Diese E-Mail-Adresse ist ungültig.',
      require_valid_comment: 'Schreiben Sie zuerst einen Kommentar.',
      comment_content_column_length: 'Ein Kommentar darf höchstens 10.000 Zeichen haben.',
      comment_author_column_length: 'Dieser Name ist zu lang.',
      comment_author_email_column_length: 'Diese E-Mail-Adresse ist zu lang.',
      comment_author_url_column_length: 'Diese Website-Adresse ist zu lang.',
      refused: 'Ihr Kommentar wurde nicht angenommen.',
    },
  },

  password: {
    heading: 'Dieser Beitrag ist geschützt',
    advice: 'Geben Sie das Passwort ein, um ihn zu lesen.',
    password: 'Passwort',
    unlock: 'Entsperren',
    wrong: 'Das Passwort ist falsch. Versuchen Sie es erneut.',
    tooMany: 'Zu viele Versuche. Versuchen Sie es in 15 Minuten erneut.',
    unavailable:
      'Das Passwort konnte gerade nicht geprüft werden. Versuchen Sie es gleich noch einmal.',
  },

  forms: {
    unsent:
      'Ihre Nachricht konnte nicht gesendet werden. Ihre Eingaben sind noch da: Versuchen Sie es gleich noch einmal.',
    unsure:
      'Es kam keine Antwort. Ihre Nachricht ist vielleicht trotzdem angekommen. Ihre Eingaben sind noch da, falls Sie sie erneut senden möchten.',
    tooLarge: 'Das ist zu viel zum Senden. Die Grenze liegt bei {size} MB, Dateien eingeschlossen.',
    tooMany:
      'Sie haben in kurzer Zeit zu viel gesendet. Warten Sie eine Minute und versuchen Sie es erneut.',
    chooseAgain: 'Wählen Sie diese Datei erneut aus:',
  },

  accounts: {
    logIn: 'Anmelden',
    logOut: 'Abmelden',
    loggedInAs: 'Angemeldet als {name}.',
    publicPage: 'Ihr Konto ist gerade nicht erreichbar. Sie sehen die öffentliche Seite.',
    elsewhere: 'Auf dieser Seite können Sie sich nicht anmelden. Dafür gibt es eine eigene Seite.',
  },

  preview: {
    preview: 'Vorschau',
    ofPublic: 'Leser sehen die veröffentlichte Fassung.',
    ofDraft: 'Leser können diesen Entwurf nicht sehen.',
    ofScheduled: 'Leser sehen dies erst zum geplanten Termin.',
    ofPrivate: 'Leser können diesen privaten Beitrag nicht sehen.',
    edit: 'Bearbeiten',
    leave: 'Vorschau verlassen',
    ended: 'Diese Vorschau ist abgelaufen',
    endedAdvice: 'Eine Vorschau gilt 15 Minuten und nur in dem Browser, der sie geöffnet hat.',
    reopen: 'Erneut öffnen',
  },
} satisfies Dictionary;
