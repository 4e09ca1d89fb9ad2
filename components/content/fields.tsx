// For custom fields, in server components.
import type { ComponentProps, ReactNode } from 'react';
import {
  getSite,
  type ImageField,
  type LinkField,
  toContent,
  toImage,
  toLink,
  translator,
} from '@/lib';
import { Picture } from '../entry/picture';
import { Content } from './content';
import { Anchor } from './elements';
import { contentLabels } from './labels';

export async function FieldContent({ html }: { html?: string | null }): Promise<ReactNode> {
  const labels = contentLabels(translator((await getSite()).language));
  return html && <Content content={await toContent(html)} labels={labels} />;
}

type ImageProps = Partial<Omit<ComponentProps<typeof Picture>, 'image'>> & { field: ImageField };

export async function FieldImage({ field, ...props }: ImageProps): Promise<ReactNode> {
  const image = await toImage(field);
  return image && <Picture image={image} sizes="100vw" className="" {...props} />;
}

type LinkProps = ComponentProps<'a'> & { field: LinkField };

/** Without children, it shows the field's own title. */
export async function FieldLink({ field, children, ...props }: LinkProps): Promise<ReactNode> {
  const link = await toLink(field);
  return (
    link && (
      <Anchor href={link.href} target={link.opensNewTab ? '_blank' : undefined} {...props}>
        {children ?? link.label}
      </Anchor>
    )
  );
}
