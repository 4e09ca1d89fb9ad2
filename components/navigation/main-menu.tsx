import type { ReactNode } from 'react';
import type { MenuItem, Translate } from '@/lib/client';
import { Icon } from '../chrome/icon';
import { MenuLink, MenuList } from './menu-list';

/**
 * One list for all screens: a sheet on phones, a bar with drop-downs elsewhere. Both are popovers,
 * so the browser supplies Escape, focus and the expanded state, with or without JavaScript.
 */
export function MainMenu({ items, t }: { items: MenuItem[]; t: Translate }): ReactNode {
  if (items.length === 0) return null;
  return (
    <>
      <button
        className="icon-button -me-2.5 md:hidden"
        popoverTarget="site-menu"
        aria-label={t('menu')}
      >
        <Icon name="menu" />
      </button>
      <nav id="site-menu" popover="auto" className="main-menu" aria-label={t('mainMenu')}>
        <button
          className="icon-button ms-auto -me-2.5 md:hidden"
          popoverTarget="site-menu"
          popoverTargetAction="hide"
          aria-label={t('close')}
        >
          <Icon name="close" />
        </button>
        <ul>
          {items.map((item, index) => (
            <li key={index}>
              <MenuLink item={item} />
              {item.children.length > 0 && (
                <>
                  <button
                    popoverTarget={`site-menu-${index}`}
                    aria-label={t('submenu', { name: item.label })}
                  >
                    <Icon name="down" />
                  </button>
                  <MenuList id={`site-menu-${index}`} popover="auto" items={item.children} />
                </>
              )}
            </li>
          ))}
        </ul>
      </nav>
    </>
  );
}
