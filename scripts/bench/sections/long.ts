import { type Figure, interleave, ratio } from '../figure';
import { timeToFirstByte } from '../requests';
import type { Rig } from '../rig';

const ROUNDS = { warmUp: 1, rounds: 5 };

/** A page that repeats an article's blocks until it has so many kilobytes. */
const ADD_PAGE = `kses_remove_filters();
  $text = get_post( $input['article'] )->post_content;
  $text = str_repeat( $text, (int) ceil( $input['kb'] * 1000 / strlen( $text ) ) );
  $slug = "long-{$input['kb']}";
  wp_insert_post( array( 'ID' => get_page_by_path( $slug )->ID ?? 0, 'post_type' => 'page', 'post_name' => $slug, 'post_title' => $slug, 'post_status' => 'publish', 'post_content' => wp_slash( $text ) ) );`;

export async function long(rig: Rig): Promise<Figure[]> {
  const { url, wp, purge } = await rig.site(1000);
  for (const kb of [250, 1000]) await wp.php(ADD_PAGE, { article: wp.article(0).id, kb });
  const perKb = (kb: number) => async (): Promise<number> => {
    await purge();
    return (await timeToFirstByte(`${url}/long-${kb}/`)) / kb;
  };
  const sides = { '1 MB': perKb(1000), '250 KB': perKb(250) };
  const samples = await interleave(ROUNDS, sides);
  return [ratio('Cold post of 1 MB, to one of 250 KB', 'ms a KB', samples, { atMost: 1.25 })];
}
