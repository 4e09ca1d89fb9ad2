import type { Schema } from 'hast-util-sanitize';
import { html } from 'property-information';

const list = (names: string): string[] => names.trim().split(/\s+/);

const INLINE = list(`abbr b bdi bdo br cite code del dfn em i ins kbd mark q rp rt ruby s samp small
  span strike strong sub sup time tt u var wbr`);
const PROSE = [...INLINE, ...list('a acronym blockquote dd dl dt li ol p pre ul')];
const STRUCTURE = list(`address aside big caption center col colgroup data details div figcaption
  figure footer h1 h2 h3 h4 h5 h6 header hgroup hr menu meter nav progress search section summary
  table tbody td tfoot th thead tr area audio iframe img map picture source track video`);
const FORMS = list('button fieldset form input label legend optgroup option select textarea');
export const SVG = list(`svg circle clipPath defs desc ellipse g line linearGradient mask path
  polygon polyline radialGradient rect stop symbol text tspan use filter feColorMatrix
  feComponentTransfer feComposite feFuncA feFuncB feFuncG feFuncR`);
export const MATHML = list(`math annotation menclose merror mfrac mi mmultiscripts mn mo mover
  mpadded mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext
  mtr munder munderover none semantics`);

const SVG_ATTRIBUTES = list(`clipPath clipRule cx cy d fill fillOpacity fillRule focusable fontSize
  gradientTransform gradientUnits height mask offset opacity points preserveAspectRatio r rx ry
  stopColor stopOpacity stroke strokeDashArray strokeLineCap strokeLineJoin strokeOpacity
  strokeWidth textAnchor transform viewBox width x x1 x2 y y1 y2
  colorInterpolationFilters in2 operator tableValues type values`);
const MATHML_ATTRIBUTES = list(`accent accentunder alttext columnalign columnspan depth display
  displaystyle encoding fence form height largeop linethickness lspace mathsize mathvariant maxsize
  minsize movablelimits notation rowSpan rspace scriptlevel separator stretchy symmetric voffset
  width`);
const MEDIA = list('src controls loop muted preload');
const FIELD = list('name value disabled required placeholder');
const CELL = list('colSpan rowSpan headers scope abbr width vAlign');
const WEB = ['http', 'https'];

const forEach = (tags: string[], names: string[]): Record<string, string[]> =>
  Object.fromEntries(tags.map((tag) => [tag, names]));

/** Titles and menu labels, which are often shown inside a link. */
const inline: Schema = {
  tagNames: INLINE,
  attributes: { '*': ['lang', 'dir', 'title'], time: ['dateTime'] },
  // Any other unknown element gives way to its children, so that no text is lost.
  strip: list('script style template title iframe noembed noframes datalist'),
  protocols: {
    href: [...WEB, ...list('mailto tel sms ftp ftps irc ircs xmpp webcal feed news geo')],
    ...Object.fromEntries(list('src cite poster action').map((name) => [name, WEB])),
  },
  ancestors: {},
  required: {},
  clobber: [],
};

/** Excerpts, biographies and term descriptions. */
const prose: Schema = {
  ...inline,
  tagNames: PROSE,
  attributes: { ...inline.attributes, a: ['href', 'rel'], ol: ['start', 'reversed'] },
};

const comment: Schema = {
  ...prose,
  attributes: { ...prose.attributes, a: ['href'] },
  required: { a: { rel: 'nofollow ugc' } },
};

/** What a plugin tells a visitor in place of a page. Its styles, scripts and forms would not work here. */
const notice: Schema = {
  ...prose,
  tagNames: [...PROSE, ...list('div h1 h2 h3 h4 h5 h6 hr')],
  strip: [...inline.strip!, ...list('nav footer aside svg button label select textarea noscript')],
};

const post: Schema = {
  ...inline,
  tagNames: [...PROSE, ...STRUCTURE, ...FORMS, ...SVG, ...MATHML],
  ancestors: {
    ...Object.fromEntries(SVG.slice(1).map((tag) => [tag, ['svg']])),
    ...Object.fromEntries(MATHML.slice(1).map((tag) => [tag, ['math']])),
  },
  attributes: {
    '*': list(`className id style lang dir title role hidden align translate ariaLabel ariaHidden
      ariaLabelledBy ariaDescribedBy ariaCurrent ariaControls ariaSelected ariaExpanded data*`),
    ...forEach(SVG, SVG_ATTRIBUTES),
    ...forEach(MATHML, MATHML_ATTRIBUTES),
    ...forEach(list('blockquote q del ins time'), ['cite', 'dateTime']),
    ...forEach(['td', 'th'], CELL),
    ...forEach(['col', 'colgroup', 'table'], ['span', 'width']),
    ...forEach(list('li data meter progress'), list('value min max')),
    use: [...SVG_ATTRIBUTES, ['href', /^#/]],
    a: list('href name rel target download hrefLang'),
    area: list('href alt shape coords'),
    map: ['name'],
    ol: list('start reversed type'),
    details: ['open', 'name'],
    img: list('src alt width height useMap'),
    iframe: list('src width height'),
    audio: MEDIA,
    video: [...MEDIA, ...list('poster width height autoPlay playsInline')],
    source: list('src type'),
    track: list('src kind label srcLang default'),
    form: ['action', 'method', 'encType'],
    label: ['htmlFor'],
    button: [...FIELD, 'type', ['tabIndex', 0, -1]],
    input: [...FIELD, ...list('type checked min max step size maxLength')],
    select: [...FIELD, 'multiple'],
    textarea: [...FIELD, ...list('rows cols maxLength')],
    optgroup: ['label'],
    option: ['value', 'selected', 'disabled'],
    fieldset: ['disabled'],
  },
};

const FIELD_STATE = list(`accept autoComplete capture inputMode list minLength maxLength multiple
  pattern readOnly size wrap alt label`);

/** For pages with plugins' styles and scripts, which go by far more of the markup. Still nothing that runs. */
const plugin: Schema = {
  ...post,
  tagNames: [
    ...post.tagNames!,
    ...list('article canvas datalist dialog main noscript output template'),
  ],
  strip: inline.strip!.filter((tag) => tag !== 'datalist' && tag !== 'template'),
  attributes: {
    ...post.attributes,
    '*': [
      ...post.attributes!['*']!,
      ...Object.keys(html.property).filter((name) => name.startsWith('aria')),
      ...list('tabIndex draggable inert itemProp itemScope itemType'),
    ],
    ...Object.fromEntries(
      Object.entries({
        ...forEach(list('input select textarea'), FIELD_STATE),
        ...forEach(['img', 'source'], list('srcSet sizes media loading decoding')),
        form: list('name noValidate autoComplete acceptCharset target'),
        button: ['formNoValidate'],
        canvas: ['width', 'height'],
        output: ['name', 'htmlFor'],
        option: ['label'],
      }).map(([tag, names]) => [tag, [...(post.attributes![tag] ?? []), ...names]]),
    ),
  },
};

export const allowLists = { inline, prose, comment, notice, post, plugin };
