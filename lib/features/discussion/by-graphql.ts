// For a site that cannot show plugins' comment fields. At wp-comments-post.php, a plugin would miss them in every comment.
import {
  SubmitCommentDocument,
  type SubmitCommentQueryVariables,
} from '@/graphql/generated/graphql';
import { warn } from '../../config/process';
import { readerAddress } from '../../security/address';
import { query } from '../../wordpress/client';
import type { Way } from './send';

type Fields = Omit<SubmitCommentQueryVariables, 'address' | 'userAgent' | 'pass'>;

export const byGraphql =
  (fields: Fields): Way =>
  async ({ headers }, pass) => {
    const userAgent = headers.get('user-agent')?.slice(0, 254) ?? '';
    const { result } = await query(
      SubmitCommentDocument,
      { ...fields, address: readerAddress(headers), userAgent, pass },
      { signed: true, attempts: 1, lowPriority: true },
    );
    if (result.code !== 'unsigned') return result;
    warn('WordPress takes no comment: its OFFPRINT_SECRET or its clock differs.');
    return { code: 'unsent' };
  };
