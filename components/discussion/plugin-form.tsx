import type { ReactNode } from 'react';
import {
  type Dictionary,
  printFooter,
  printHead,
  Raw,
  REPLY_TO,
  REPLYING,
  type WordPressForm,
} from '@/lib/client';

interface Props {
  form: WordPressForm;
  labels: Dictionary['discussion']['form'];
}

/** WordPress's own form, with the fields and scripts that plugins add. */
export function PluginForm({ form, labels }: Props): ReactNode {
  return (
    <div className="wordpress-form" data-plugin-content="comments">
      <h3>{labels.heading}</h3>
      <p id={REPLYING} hidden data-label={labels.replyTo}>
        <b />{' '}
        <button form={form.id} name={REPLY_TO} value="" formNoValidate>
          {labels.cancelReply}
        </button>
      </p>
      <Raw html={printHead(form.head) + printFooter(form.tree)} />
    </div>
  );
}
