import { body, table } from '../blocks';
import { picture } from '../pictures';
import type { Piece } from './site';

const facts = (distance: string, time: string, start: string): string =>
  table('At an easy pace, with stops.', ['Distance', 'Time', 'Start'], [distance, time, start]);

export const walks: Piece[] = [
  {
    id: 31,
    type: 'walk',
    slug: 'over-the-wade',
    title: 'Over the Wade',
    excerpt: 'Across the sea bed to the Calf and back, with one eye on your watch.',
    author: 'ines-calloway',
    date: '2025-04-10 08:00:00',
    terms: { terrain: ['Shore'] },
    picture: picture(131, 'waves', 'night'),
    content: body(
      'Leave two hours before low water, as the last of the sea drains off the cobbles. Keep the marker posts on your right. The green stones are slippery and the black ones are worse.',
      facts('6 km', '2½ hours', 'The slip'),
      'On the Calf, follow the only track to the only summit, where there is a bench. Allow yourself twenty minutes on it and no more, or you will be <a href="/the-road-that-is-there-twice-a-day/">signing the book in the refuge</a>.',
    ),
  },
  {
    id: 32,
    type: 'walk',
    slug: 'the-peat-road-to-ward-hill',
    title: 'The peat road to Ward Hill',
    excerpt: 'The island’s highest point is 212 metres up and feels like a good deal more.',
    author: 'tobias-wrack',
    date: '2025-05-22 08:00:00',
    terms: { terrain: ['Moor'] },
    picture: picture(132, 'hills', 'day'),
    content: body(
      'Take the track behind the chapel and stay on it through the peat banks. Where it forks, go left; the right fork was made by one man and leads to where he used to have his lunch.',
      facts('9 km', '3½ hours', 'The chapel'),
      'From the cairn you can see the whole island and, on a clear day, the weather you will be walking home in. Descend by the fence, which is dull but has never lost anybody.',
    ),
  },
  {
    id: 33,
    type: 'walk',
    slug: 'sill-light-by-the-cliffs',
    title: 'Sill Light by the cliffs',
    excerpt: 'Seals below, fulmars alongside and a lighthouse at the end.',
    author: 'odile-marram',
    date: '2025-07-03 08:00:00',
    terms: { terrain: ['Shore', 'Moor'] },
    picture: picture(133, 'lighthouse', 'day'),
    content: body(
      'Go north from the pier with the sea on your left, and keep it there. After the second stile the path runs close to the edge, and the fulmars will hang beside you at eye level, looking as if they know something.',
      facts('11 km', '4 hours', 'The pier'),
      'There is a tap at the lighthouse and shelter behind its wall. Come back along the beach if the tide allows, and by the road if it does not.',
    ),
  },
  {
    id: 34,
    type: 'walk',
    slug: 'three-gardens-and-a-bakery',
    title: 'Three gardens and a bakery',
    excerpt: 'A level stroll for a short day, a pushchair or a late breakfast.',
    author: 'odile-marram',
    date: '2025-08-21 08:00:00',
    terms: { terrain: ['Lanes'] },
    picture: picture(134, 'stems', 'day'),
    content: body(
      'Turn up Cooper’s Lane and look over each wall in turn. The owners expect it, and would be hurt if you did not. The third garden has <a href="/the-apple-with-no-name/">the apple tree with no name</a>.',
      facts('2 km', '1 hour', 'The shop'),
      'Bear right at the pump and follow your nose. The bakery shuts when it has sold everything, so the walk is best done briskly and then again at leisure.',
    ),
  },
];
