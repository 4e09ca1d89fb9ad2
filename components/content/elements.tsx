import type { Element } from 'hast';
import { toString } from 'hast-util-to-string';
import type { ComponentProps, JSX, ReactNode } from 'react';
import { find, isLocal, isUpload, markQuery } from '@/lib/client';
import { ContentLink } from './content-link';

export type ElementProps<Tag extends keyof JSX.IntrinsicElements> = ComponentProps<Tag> & {
  node?: Element;
};

/** Files and feeds are not pages, and the router takes `/a/?b` for the static `/a/` that it has. */
const NOT_A_PAGE = /^[^#]*(?:\?|(?:\.(?:xml|txt|pdf|zip)|\/feed(?:\/\w*)?\/?)(?:$|#))/;

export function withoutNode<Props extends { node?: Element }>(props: Props): Omit<Props, 'node'> {
  const rest = { ...props };
  delete rest.node;
  return rest;
}

export function Anchor(props: ElementProps<'a'>): ReactNode {
  const { href = '', download } = props;
  const isPage = isLocal(href) && !isUpload(href) && !NOT_A_PAGE.test(href);
  if (!isPage || download !== undefined) {
    return <a {...withoutNode(props)} href={props.href && markQuery(href)} />;
  }
  return <ContentLink {...withoutNode(props)} href={href} />;
}

/** React freezes a field that is given `value` or `checked`; HTML means them as defaults. */
export const formFields = {
  input: ({ value, checked, ...props }: ElementProps<'input'>): ReactNode => (
    <input {...withoutNode(props)} defaultValue={value} defaultChecked={checked} />
  ),
  textarea: ({ node, ...props }: ElementProps<'textarea'>): ReactNode => (
    <textarea
      {...{ ...props, children: undefined, value: undefined }}
      defaultValue={node && toString(node)}
    />
  ),
  select: ({ node, ...props }: ElementProps<'select'>): ReactNode => {
    const chosen = node && find(node, ({ properties }) => Boolean(properties.selected));
    const value = chosen && String(chosen.properties.value ?? toString(chosen));
    return (
      <select
        {...props}
        value={undefined}
        defaultValue={value && props.multiple ? [value] : value}
      />
    );
  },
  option: (props: ElementProps<'option'>): ReactNode => (
    <option {...withoutNode(props)} selected={undefined} />
  ),
};
