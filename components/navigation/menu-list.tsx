import type { ComponentProps, ReactNode } from 'react';
import type { MenuItem } from '@/lib/client';
import { Anchor } from '../content/elements';
import { Html } from '../content/html';

/** Editors give an item no address, or only "#", to make it a heading. */
const isHeading = ({ href }: MenuItem): boolean => href === '' || href === '#';

export function MenuLink({ item }: { item: MenuItem }): ReactNode {
  if (isHeading(item)) return <span>{item.label}</span>;
  return (
    <Anchor
      href={item.href}
      className={item.isButton ? 'menu-button' : item.icon && 'menu-icon'}
      aria-label={item.icon && item.label}
      {...(item.opensNewTab && { target: '_blank', rel: 'noopener' })}
    >
      {item.icon ? <Html tree={item.icon} /> : item.label || item.href}
    </Anchor>
  );
}

/** Nested lists, to any depth. */
export function MenuList({
  items,
  ...props
}: { items: MenuItem[] } & ComponentProps<'ul'>): ReactNode {
  return (
    <ul {...props}>
      {items.map((item, index) => (
        <li key={index}>
          <MenuLink item={item} />
          {item.children.length > 0 && <MenuList items={item.children} />}
        </li>
      ))}
    </ul>
  );
}
