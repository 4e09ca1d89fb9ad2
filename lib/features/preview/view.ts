import type { Dictionary } from '../../i18n';
import type { PageRoute } from '../../pages/views';

export interface Preview {
  /** WordPress's post status, such as `draft`. */
  status: string;
  isPublic: boolean;
  editHref: string;
  leaveHref: string;
}

/** Set only on a route that an editor is previewing. */
export function previewOf(route: PageRoute & { preview?: Preview }): Preview | undefined {
  return route.preview;
}

/** Who else can see what is being previewed. */
export function audienceOf(
  { status, isPublic }: Pick<Preview, 'status' | 'isPublic'>,
  labels: Dictionary['preview'],
): string {
  if (isPublic) return labels.ofPublic;
  if (status === 'future') return labels.ofScheduled;
  return status === 'private' ? labels.ofPrivate : labels.ofDraft;
}
