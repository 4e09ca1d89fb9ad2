import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { dictionaryFor } from '../../i18n';
import { toLanguageTag } from '../../i18n/language';
import { decoded } from '../../routing/uri';
import { PASS_PATH, refusalId, REFUSALS, UNLOCKED } from '../password/paths';

/** From wordpress/plugin/src/Theme/PasswordForm.php. */
const MARK = /<span data-offprint-password=["']?(\d+):([\w-]+):([\w%.~-]+)["']?><\/span>/g;

const STYLE =
  '.offprint-refusal:not(:target){display:none}.offprint-refusal{scroll-margin-top:50vh}';

/** Takes a reader who gave the password earlier from the post's own page to the unlocked one. */
const skipIfUnlocked = (post: string): string =>
  `if(document.body.matches('.postid-${post},.page-id-${post}')&&!location.pathname.startsWith('${UNLOCKED}'))fetch('${PASS_PATH}?post=${post}').then(r=>r.json()).then(ok=>ok&&location.replace('${UNLOCKED}'+location.pathname+location.search+location.hash))`;

/** Gives the theme's password forms what the site's own has. */
export function fillPasswordForms(html: string): string {
  return html.replace(MARK, (_, post: string, locale: string, href: string) => {
    const labels = dictionaryFor(toLanguageTag(locale)).password;
    return toHtml([
      h('input', { type: 'hidden', name: 'post', value: post }),
      h('input', { type: 'hidden', name: 'href', value: decoded(href) }),
      ...REFUSALS.map((each) =>
        h('p.offprint-refusal', { id: refusalId(each), role: 'alert' }, labels[each]),
      ),
      h('style', STYLE),
      h('script', skipIfUnlocked(post)),
    ]);
  });
}
