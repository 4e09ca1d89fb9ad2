import { body, bullets, buttons, callout, details, steps } from '../blocks';
import type { Piece } from './site';

export const pages: Piece[] = [
  {
    id: 41,
    slug: 'about',
    title: 'About',
    excerpt:
      'The Low Water Review is the magazine of Orrinsay, population 312, all of them imaginary.',
    content: body(
      'The Low Water Review is the magazine of Orrinsay, an island seven miles long and two hours from anywhere. We report on work, weather and supper, in the belief that a small place looked at closely is as large as any other.',
      'We come out when there is something to say and the ink has dried. The name is from the hour when the harbour empties, the boats sit down on the mud, and people have time to read.',
      callout(
        '<strong>None of this is real.</strong> The island, its people and their opinions were invented as sample content for Offprint. Sign in to WordPress and change whatever you like.',
      ),
      buttons(['Meet the staff', '/about/masthead/'], ['Write for us', '/about/write-for-us/']),
    ),
  },
  {
    id: 42,
    slug: 'masthead',
    title: 'Masthead',
    parent: 'about',
    excerpt: 'The three people who make the Review, and what to blame each of them for.',
    content: body(
      'The Review is made by three people and a press. All four are past their best and show no sign of stopping.',
      bullets(
        '<a href="/author/ines-calloway/">Ines Calloway</a> edits, prints and apologises.',
        '<a href="/author/tobias-wrack/">Tobias Wrack</a> covers boats and machinery, and keeps ours running.',
        '<a href="/author/odile-marram/">Odile Marram</a> covers everything that is alive or edible.',
      ),
      'Corrections may be handed to any of us in the street, and usually are.',
    ),
  },
  {
    id: 43,
    slug: 'write-for-us',
    title: 'Write for us',
    parent: 'about',
    excerpt: 'We want short pieces by people who know how something is done.',
    content: body(
      'We want short pieces by people who know how something is done. You need not be a writer. If you have ever said “No, not like that” and taken a tool out of someone’s hand, you have an article in you.',
      'Send three hundred words, or come in and say them while we type. We pay in prints and, in season, rhubarb. Please look at the <a href="/about/write-for-us/house-style/">house style</a> first.',
      '<!-- wp:shortcode -->[letter_form]<!-- /wp:shortcode -->',
    ),
  },
  {
    id: 44,
    slug: 'house-style',
    title: 'House style',
    parent: 'write-for-us',
    excerpt: 'Five rules, of which the last outranks the others.',
    content: body(
      'These are pinned above the type case.',
      steps(
        'Begin with what happened.',
        'Give the number. “Many” is four to some readers and four hundred to others.',
        'Boats take italics. Dogs do not.',
        'The sea is not cruel, moody or a mistress. It is high or low.',
        'Remember that you will meet everyone you mention, tomorrow, in the shop.',
      ),
    ),
  },
  {
    id: 45,
    slug: 'visiting',
    title: 'Visiting',
    excerpt: 'How to reach Orrinsay, so far as that is possible.',
    content: body(
      'The ferry sails on Monday, Wednesday and Saturday, from a port that we are not at liberty to name. Bring boots, a torch and one more day than you think you need.',
      details(
        'Where can I stay?',
        'There are four rooms over the bakery. They are warm from three in the morning, and noisy from the same hour.',
      ),
      details(
        'Do I need a car?',
        'No. Stand beside the road looking as though you are going somewhere, and you will be taken there.',
      ),
      details('Can I see the press?', 'On Saturday mornings, behind the chandlery. Knock loudly.'),
      buttons(['Choose a walk', '/walks/']),
    ),
  },
  {
    id: 46,
    slug: 'colophon',
    title: 'Colophon',
    excerpt: 'How this edition is made.',
    content: body(
      'This edition of the Review is written in WordPress and served by Offprint. Its pictures are not really screen prints: they are drawn from circles, triangles and a few random numbers when the demo is loaded.',
      'The words and pictures are sample content, under the same licence as Offprint. Any resemblance to a real island is a compliment to that island.',
    ),
  },
].map((page) => ({ ...page, type: 'page', author: 'ines-calloway', date: '2025-01-02 08:00:00' }));
